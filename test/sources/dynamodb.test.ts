import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import dynalite from 'dynalite';
import { expect, onTestFinished, test } from 'vitest';
import { openSources } from '../../evaluator/spans/sources/open-sources.js';
import type { SourceSettings } from '../../evaluator/spans/sources/source-settings.js';
import { DynamoDbSpanExporter } from '../../instrumentation/index.js';
import { readWhole } from '../support/collecting.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';

const region = 'eu-west-1';
const TableName = 'traces';
const HOUR = 3_600_000;

async function tableKeyedBy(...keys: string[]) {
  const server = dynalite({ createTableMs: 0 }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const client = new DynamoDB({ region, endpoint });
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  await client.createTable({
    TableName,
    BillingMode: 'PAY_PER_REQUEST',
    KeySchema: keys.map((AttributeName, index) => ({ AttributeName, KeyType: index === 0 ? 'HASH' : 'RANGE' })),
    AttributeDefinitions: keys.map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
  });
  const url = `dynamodb://${TableName}?region=${region}&endpoint=${endpoint}`;
  return { client, endpoint, url, read: (settings?: SourceSettings) => readWhole(openSources([url], settings)[0]) };
}

/** For each session a root, and a child that starts two hours later and lacks the session id. */
async function exportSessions(endpoint: string, sessions: Record<string, { hoursAgo: number; text?: string }>) {
  const exporter = new DynamoDbSpanExporter({ tableName: TableName, region, endpoint });
  const provider = new BasicTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] });
  const tracer = provider.getTracer('test');
  for (const [id, { hoursAgo, text }] of Object.entries(sessions)) {
    const startTime = new Date(Date.now() - hoursAgo * HOUR);
    const root = tracer.startSpan(`${id} root`, { startTime, attributes: { 'session.id': id, text } });
    tracer
      .startSpan(`${id} child`, { startTime: new Date(+startTime + 2 * HOUR) }, trace.setSpan(ROOT_CONTEXT, root))
      .end();
    root.end();
  }
  await provider.shutdown();
}

const LAYOUTS = [[['run_id']], [['session', 'span']]];

test.each(LAYOUTS)('a span of several items and pages comes back whole from a table keyed by %j', async (keys) => {
  const { endpoint, read } = await tableKeyedBy(...keys);
  const text = randomBytes(1_500_000).toString('base64');
  await exportSessions(endpoint, { large: { hoursAgo: 3, text } });
  for (const settings of [{}, { session: 'large' }]) {
    const { spans, skipped } = await read(settings);
    expect([spans.length, skipped]).toEqual([2, []]);
    expect(spans.some(({ attributes }) => attributes.text === text)).toBe(true);
  }
});

test.each(LAYOUTS)('filters choose whole traces from a table keyed by %j', async (keys) => {
  const { endpoint, read } = await tableKeyedBy(...keys);
  await exportSessions(endpoint, { old: { hoursAgo: 30 }, new: { hoursAgo: 3 } });
  const names = async (settings: SourceSettings) => (await read(settings)).spans.map(({ name }) => name).sort();
  expect(await names({ session: 'old' })).toEqual(['old child', 'old root']);
  expect(await names({ since: '2h' })).toEqual(['new child', 'new root']);
  expect(await names({ until: '1d' })).toEqual(['old child', 'old root']);
  expect(await names({ service: 'another' })).toEqual([]);
  expect(await names({ session: 'absent' })).toEqual([]);
});

test('a span that lacks a part, and a foreign item, are reported and the rest is read', async () => {
  const { client, endpoint, read } = await tableKeyedBy('run_id');
  await exportSessions(endpoint, { large: { hoursAgo: 3, text: randomBytes(400_000).toString('base64') } });
  const { run_id } = (await client.scan({ TableName })).Items.find((item) => item.part.N === '1');
  await client.deleteItem({ TableName, Key: { run_id } });
  await client.putItem({ TableName, Item: { run_id: { S: 'note' } } });
  expect(await read()).toMatchObject({
    spans: [{ name: 'large child' }],
    skipped: [expect.stringContaining('traces/note'), expect.stringContaining("only 1 of the span's 2 parts")],
  });
});

test("chatbot-test-framework's items score as its local_json file does", async () => {
  const { client, url } = await tableKeyedBy('conversation');
  const step = (name: string, start_time: number, outputs: object) => ({
    run_id: 'talk-1',
    name,
    start_time,
    end_time: start_time + 0.25,
    status: 'success',
    inputs: { args: [], kwargs: { question: 'Is the pool heated?', retry: false, user: null } },
    outputs,
  });
  const steps = [
    step('route', 1760000000.125, { topic: 'pool' }),
    step('answer', 1760000001.5, { final_answer: 'Yes, to 28 degrees.' }),
  ];
  const marshal = (value) => {
    if (value === null) return { NULL: true };
    if (Array.isArray(value)) return { L: value.map(marshal) };
    if (typeof value === 'object')
      return { M: Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, marshal(inner)])) };
    return { string: { S: value }, number: { N: String(value) }, boolean: { BOOL: value } }[typeof value];
  };
  await client.putItem({ TableName, Item: marshal({ conversation: 'talk-1', trace_steps: steps }).M });
  await client.putItem({ TableName, Item: marshal({ conversation: 'talk-2', trace_steps: steps }).M });

  const cwd = scratchFolder({ 'traces.json': JSON.stringify({ 'talk-1': steps }) });
  await otelEval(['score', 'traces.json', '--out', 'file'], { cwd });
  expect(await otelEval(['score', url, '--session', 'talk-1', '--out', 'table'], { cwd })).toMatchObject({ status: 0 });
  expect(readJsonLines(cwd, 'table/results.jsonl')).toEqual(readJsonLines(cwd, 'file/results.jsonl'));
  expect(readJsonLines(cwd, 'table/results.jsonl')).toMatchObject([{ answer: 'Yes, to 28 degrees.' }]);
});

test('a wrong address names the cure', async () => {
  const { url } = await tableKeyedBy('run_id');
  const read = (address: string) => readWhole(openSources([address])[0]);
  await expect(read(url.replace(TableName, 'other'))).rejects.toThrow('there is no such table');
  await expect(read(`${url}&run_id_key=id`)).rejects.toThrow('Did you mean "runIdKey"?');
  await expect(read('dynamodb://')).rejects.toThrow('names no table');
});
