import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { DynamoDB, paginateScan } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import { expect, onTestFinished, test } from 'vitest';
import { DynamoDbSpanExporter, setMetadata, step, withSession } from '../../instrumentation/index.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { recordSpans, spansOfRequest } from '../support/tracing.js';

const region = 'eu-west-1';

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function createTable(...keys: string[]) {
  const endpoint = await listen(dynalite({ createTableMs: 0 }));
  const client = new DynamoDB({ region, endpoint });
  onTestFinished(() => client.destroy());
  await client.createTable({
    TableName: 'spans',
    BillingMode: 'PAY_PER_REQUEST',
    KeySchema: keys.map((AttributeName, index) => ({ AttributeName, KeyType: index === 0 ? 'HASH' : 'RANGE' })),
    AttributeDefinitions: keys.map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
  });
  const items = async () => {
    const all = [];
    for await (const page of paginateScan({ client }, { TableName: 'spans' })) all.push(...page.Items);
    return all;
  };
  return { endpoint, items };
}

async function exportSpans(spans, options) {
  const exporter = new DynamoDbSpanExporter({ tableName: 'spans', region, ...options });
  const result = await new Promise((done) => exporter.export(spans, done));
  await exporter.shutdown();
  return result;
}

function sessionOf(count: number, id = 's1') {
  const spans = recordSpans();
  withSession(id, () =>
    Array.from(
      { length: count },
      step('work', () => {}),
    ),
  );
  return spans;
}

/** Stands before dynalite, which never throttles, and lets only so many items of each batch through. */
function throttled(endpoint: string, allowed: number) {
  return listen(
    createServer(async (request, response) => {
      const body = await json(request);
      const unprocessed = body.RequestItems?.spans.splice(allowed);
      const { host, connection, 'content-length': length, ...headers } = request.headers;
      const reply = await fetch(endpoint, { method: 'POST', headers, body: JSON.stringify(body) });
      response.end(unprocessed ? JSON.stringify({ UnprocessedItems: { spans: unprocessed } }) : await reply.text());
    }),
  );
}

test.each([[['run_id']], [['run_id', 'span']]])('every span is kept once in a table keyed by %j', async (keys) => {
  const { endpoint, items } = await createTable(...keys);
  const spans = sessionOf(60);
  expect(await exportSpans(spans, { endpoint })).toEqual({ code: 0 });
  await exportSpans(spans, { endpoint });
  const stored = await items();
  expect(stored).toHaveLength(60);
  expect(stored[0]).toMatchObject({ session_id: { S: 's1' }, run_id: { S: expect.stringMatching(/^s1(#|$)/) } });
});

test('a span over 400 KB is split and loses nothing, even under an overlong session id', async () => {
  const { endpoint, items } = await createTable('run_id', 'span');
  const spans = recordSpans({ capture: { maxLength: 2_000_000 } });
  const noise = randomBytes(800_000).toString('base64');
  withSession(
    's'.repeat(3000),
    step('work', { kind: 'tool' }, () => noise),
  );
  expect(await exportSpans(spans, { endpoint })).toEqual({ code: 0 });
  const parts = (await items()).sort((a, b) => a.part.N - b.part.N);
  expect(parts.map(({ parts }) => parts.N)).toEqual(['3', '3', '3']);
  const [span] = spansOfRequest(
    JSON.parse(gunzipSync(Buffer.concat(parts.map((part) => part.otlp_gzip.B))).toString()),
  );
  expect(span.attributes.at(-1).value.stringValue === noise).toBe(true);
});

test('the schema mapping copies values to top-level attributes', async () => {
  const { endpoint, items } = await createTable('run_id');
  const spans = recordSpans();
  step('answer', { kind: 'llm', model: 'small' }, (_question: string) => {
    setMetadata({ user: { tier: 'gold' } });
    return { final_answer: 'é'.repeat(900) };
  })('When?');
  const schemaMapping = {
    step: 'name',
    outcome: 'status',
    took: 'latency',
    tier: 'user.tier',
    asked: 'inputs.args.0',
    said: 'outputs.final_answer',
    model: 'gen_ai.request.model',
    absent: 'constructor.name',
  };
  await exportSpans(spans, { endpoint, schemaMapping });
  const [item] = await items();
  expect(item).toMatchObject({
    step: { S: 'answer' },
    outcome: { S: 'success' },
    tier: { S: 'gold' },
    asked: { S: 'When?' },
    said: { S: 'é'.repeat(512) },
    model: { S: 'small' },
  });
  expect(Number(item.took.N)).toBeCloseTo(spans[0].duration[0] + spans[0].duration[1] / 1e9, 6);
  expect(item).not.toHaveProperty('absent');
});

test('unprocessed items are sent again', async () => {
  const { endpoint, items } = await createTable('run_id');
  expect(await exportSpans(sessionOf(30), { endpoint: await throttled(endpoint, 3) })).toEqual({ code: 0 });
  expect(await items()).toHaveLength(30);
});

test('a table that takes nothing, or is not there, fails the export with its name', async () => {
  const { endpoint } = await createTable('run_id');
  const spans = sessionOf(1);
  const failure = (pattern) => ({ code: 1, error: { message: expect.stringMatching(pattern) } });
  expect(await exportSpans(spans, { endpoint: await throttled(endpoint, 0) })).toMatchObject(failure(/unprocessed/));
  expect(await exportSpans(spans, { endpoint, tableName: 'absent' })).toMatchObject(failure(/table absent.*not found/));
});

test('otel-eval score reads what the exporter wrote', async () => {
  const { endpoint } = await createTable('run_id');
  const spans = recordSpans();
  withSession('s1', () => step('ask', (_question: string) => 'At six.')('When is high tide?'));
  await exportSpans(spans, { endpoint });
  const cwd = scratchFolder();
  const source = `dynamodb://spans?region=${region}&endpoint=${endpoint}`;
  const { status, stderr } = await otelEval(['score', source, '--out', 'out'], { cwd });
  expect(status, stderr).toBe(0);
  expect(readJsonLines(cwd, 'out/results.jsonl')).toMatchObject([{ sessionId: 's1', answer: 'At six.' }]);
});
