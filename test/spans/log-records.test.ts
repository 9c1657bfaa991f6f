import { JsonLogsSerializer, ProtobufLogsSerializer } from '@opentelemetry/otlp-transformer';
import { expect, test } from 'vitest';
import { encodeOtlpLogsJson } from '../../evaluator/spans/otlp/encode-json.js';
import { aSpan, pythonConsole, readContent, START_NS, spanId, TRACE_ID } from '../support/trace-files.js';

const record = {
  hrTime: [1760000000, 123456000],
  hrTimeObserved: [1760000001, 0],
  eventName: 'gen_ai.user.message',
  body: { content: 'When do you open?' },
  attributes: { 'gen_ai.system': 'openai' },
  resource: { attributes: {} },
  instrumentationScope: { name: 'library' },
  droppedAttributesCount: 0,
};
const records = [{ ...record, spanContext: { traceId: TRACE_ID, spanId: spanId(1), traceFlags: 1 } }, record];
const { eventName: name, body, attributes } = record;
const logs = [{ traceId: TRACE_ID, spanId: spanId(1), event: { name, timeNs: START_NS, attributes, body } }];

test.each([
  ['JSON', JsonLogsSerializer],
  ['protobuf', ProtobufLogsSerializer],
])('a file of OTLP logs as %s gives the records that name a span', async (_, serializer) => {
  expect(await readContent(serializer.serializeRequest(records))).toMatchObject({ spans: [], logs, skipped: [] });
});

test('log records that are written are read back the same', async () => {
  expect((await readContent(encodeOtlpLogsJson(logs))).logs).toEqual(logs);
});

test("Python's console has log records and metrics between the spans", async () => {
  const log = {
    body,
    attributes,
    timestamp: '2025-10-09T08:53:20.123456Z',
    trace_id: `0x${TRACE_ID}`,
    span_id: `0x${spanId(1)}`,
    event_name: name,
  };
  const others = [log, { resource_metrics: [] }].map((each) => `${JSON.stringify(each, null, 4)}\n`).join('');
  const read = await readContent(others + pythonConsole([aSpan(1)]));
  expect(read).toMatchObject({ spans: [{ name: 'step 1' }], logs, skipped: [] });
});

test("a line of an app's log is not a span, though it names one", async () => {
  const line = { name: 'app', level: 'info', timestamp: 1760000000, trace_id: TRACE_ID, span_id: spanId(1) };
  await expect(readContent(line)).rejects.toThrow('JSON with the keys "name", "level"');
});
