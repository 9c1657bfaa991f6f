import { expect, test } from 'vitest';
import { CASES } from '../support/rag-traces.js';
import { byCase, suite } from './chatbot-server.js';
import { startTable } from './dynamodb-table.js';
import { libraryBot } from './library-bot.js';

test('spans that the app writes to DynamoDB are found there, apart from those of an earlier experiment', async () => {
  const { endpoint, region, tableName } = await startTable('session');
  const exporter = `new DynamoDbSpanExporter(${JSON.stringify({ endpoint, region, tableName })})`;
  const bot = `${libraryBot}
    import { DynamoDbSpanExporter, startTracing } from 'otel-eval/instrumentation';
    startTracing({ exporters: [${exporter}] });`;
  const traces = { from: `dynamodb://${tableName}?${new URLSearchParams({ region, endpoint })}` };
  const { run, results } = suite({ target: { module: 'bot.mjs' }, traces }, Object.values(CASES), { 'bot.mjs': bot });

  expect((await run(['--param', 'keep=1'])).stderr).not.toMatch(/^warning/m);
  expect(results().map(({ status }) => status)).toEqual(['pass', 'pass', 'pass']);
  await run(['--param', 'keep=0']);
  expect(byCase(results(), ({ steps, rootCause }) => [steps.length, rootCause.step])).toEqual({
    hours: [4, 'rerank'],
    fines: [4, 'rerank'],
    rooms: [4, 'rerank'],
  });
});
