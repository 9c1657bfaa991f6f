import { expect, test } from 'vitest';
import { readContent, START_NS, spanId, TRACE_ID } from '../support/trace-files.js';

const ids = { trace_id: TRACE_ID, span_id: spanId(1), name: 'ask' };
const spanIn = async (content: unknown) => (await readContent(content)).spans[0];
const SECOND_NS = 1_760_000_000_000_000_000n;

test.each([
  [{ start_time: 1760000000.5, end_time: 1760000001.25 }],
  [{ startTime: 1760000000500, duration: 750 }],
  [{ timestamp: 1760000000500000, duration: 750000 }],
  [{ start_time: '1760000000500000000', duration_ms: 750 }],
  [{ startTime: [1760000000, 500000000], duration: [0, 750000000] }],
  [{ start_time: '2025-10-09T10:53:20.5+02:00', end_time: '2025-10-09 08:53:21.250000' }],
  [{ startTime: { seconds: '1760000000', nanos: 500000000 }, endTimeUnixNano: '1760000001250000000' }],
])('times are told by their form: %j', async (times) => {
  expect(await spanIn({ ...ids, ...times })).toMatchObject({
    startNs: SECOND_NS + 500_000_000n,
    endNs: SECOND_NS + 1_250_000_000n,
  });
});

test("Python's integer ids keep every digit", async () => {
  const context = (id: number) => `{"trace_id": ${BigInt(`0x${TRACE_ID}`)}, "span_id": ${BigInt(`0x${spanId(id)}`)}}`;
  const span = await spanIn(
    `{"name": "ask", "context": ${context(2)}, "parent": ${context(1)}, "start_time": ${START_NS + 1n}}`,
  );
  expect(span).toMatchObject({ traceId: TRACE_ID, spanId: spanId(2), parentSpanId: spanId(1), startNs: START_NS + 1n });
});

test('ids that are given once, around the spans, reach each of them', async () => {
  const spans = [{ id: 'first', name: 'ask', start_time: 1760000000 }];
  expect(await spanIn({ trace_id: TRACE_ID, session_id: 'visit-4', spans })).toMatchObject({
    traceId: TRACE_ID,
    attributes: { 'session.id': 'visit-4' },
  });
});

const openInference = {
  'openinference.span.kind': 'LLM',
  'input.value': 'Hello',
  'llm.input_messages.0.message.role': 'user',
  'llm.token_count.prompt': 4,
};

test("Phoenix's nested attributes get their dotted names back", async () => {
  const attributes = {
    input: { value: 'Hello' },
    llm: { input_messages: [{ message: { role: 'user' } }], token_count: { prompt: 4 } },
    gen_ai: { input: { messages: [{ role: 'user' }] } },
    'gen_ai.tool.call.arguments': { city: 'Oslo' },
  };
  const span = await spanIn({ data: [{ id: 'U3Bhbjox', name: 'ask', context: ids, span_kind: 'LLM', attributes }] });
  expect(span.spanId).toBe(spanId(1));
  expect(span.attributes).toEqual({
    ...openInference,
    'gen_ai.input.messages': [{ role: 'user' }],
    'gen_ai.tool.call.arguments': { city: 'Oslo' },
  });
});

test("Phoenix's data frame is read by rows and by columns", async () => {
  const row = {
    name: 'ask',
    span_kind: 'LLM',
    parent_id: null,
    start_time: 1760000000000,
    status_code: 'ERROR',
    status_message: 'refused',
    'context.trace_id': TRACE_ID,
    'context.span_id': spanId(1),
    'attributes.input.value': 'Hello',
    'attributes.llm.input_messages': [{ 'message.role': 'user' }],
    'attributes.llm.token_count.prompt': 4,
    'attributes.tool.name': null,
  };
  const span = await spanIn([row]);
  expect(span).toMatchObject({ attributes: openInference, status: { code: 'error', message: 'refused' } });
  expect(span.attributes).not.toHaveProperty(['tool.name']);
  const columns = Object.entries(row).map(([name, value]) => [name, { [spanId(1)]: value }]);
  expect(await spanIn(Object.fromEntries(columns))).toEqual(span);
});

test("Go's stdout exporter is read", async () => {
  const pair = (Key: string, Value: unknown) => ({ Key, Value: { Type: 'STRING', Value } });
  const span = await spanIn({
    Name: 'ask',
    SpanContext: { TraceID: TRACE_ID, SpanID: spanId(1) },
    Parent: { TraceID: '0'.repeat(32), SpanID: '0'.repeat(16) },
    SpanKind: 3,
    StartTime: '2025-10-09T09:53:20.123456001+01:00',
    Attributes: [pair('session.id', 'visit-4')],
    Events: null,
    Status: { Code: 'Error', Description: 'refused' },
    Resource: [pair('service.name', 'bot')],
    InstrumentationScope: { Name: 'library', Version: '' },
  });
  expect(span).toMatchObject({
    kind: 3,
    startNs: START_NS + 1n,
    attributes: { 'session.id': 'visit-4' },
    status: { code: 'error', message: 'refused' },
    resource: { 'service.name': 'bot' },
    scope: { name: 'library' },
  });
  expect(span.parentSpanId).toBeUndefined();
});
