import { describe, expect, test } from 'vitest';
import { readContent, START_NS, spanId, TRACE_ID } from '../support/trace-files.js';

describe('Langfuse', () => {
  const trace = {
    id: 'visit/4',
    name: 'ask',
    timestamp: '2025-10-09T08:53:20.000Z',
    sessionId: 'visit-4',
    input: JSON.stringify('When do you open?'),
    output: { answer: 'At 9.' },
  };
  const observation = (id: string, fields: object = {}) => ({
    id,
    traceId: trace.id,
    parentObservationId: null,
    type: 'SPAN',
    name: id,
    startTime: '2025-10-09T08:53:20.100Z',
    endTime: '2025-10-09T08:53:21.000Z',
    ...fields,
  });
  const write = observation('write', {
    parentObservationId: 'chat',
    type: 'GENERATION',
    level: 'ERROR',
    statusMessage: 'too long',
    input: [{ role: 'user' }],
    output: 'At 9.',
    usageDetails: { input: 4, output: 2 },
    metadata: JSON.stringify({ node: 'w', attributes: { 'gen_ai.system': 'x' }, resourceAttributes: { host: 'h' } }),
  });

  test("a download keeps the original attributes and adds Langfuse's own", async () => {
    const observations = [observation('chat'), write];
    const { spans } = await readContent({ trace: { ...trace, observations: [observation('chat')] }, observations });
    expect(spans).toHaveLength(2);
    expect(spans[0].attributes).toMatchObject({
      'langfuse.trace.input': 'When do you open?',
      'langfuse.trace.output': '{"answer":"At 9."}',
    });
    expect(spans[1]).toMatchObject({
      traceId: spans[0].traceId,
      parentSpanId: spans[0].spanId,
      status: { code: 'error', message: 'too long' },
      resource: { host: 'h' },
    });
    expect(spans[1].attributes).toEqual({
      'gen_ai.system': 'x',
      'session.id': 'visit-4',
      'langfuse.observation.type': 'generation',
      'langfuse.observation.input': '[{"role":"user"}]',
      'langfuse.observation.output': 'At 9.',
      'langfuse.observation.usage_details': '{"input":4,"output":2}',
      'langfuse.observation.metadata.node': 'w',
    });
  });

  test('the trace becomes the parent of several outermost observations', async () => {
    const { spans } = await readContent({ ...trace, observations: [observation('search'), observation('write')] });
    const root = spans.find((span) => span.name === 'ask');
    expect(spans.map((span) => span.parentSpanId)).toEqual([root.spanId, root.spanId, undefined]);
    expect(root.endNs - root.startNs).toBe(1_000_000_000n);
    expect(root.attributes['langfuse.trace.input']).toBe('When do you open?');
  });

  test("the API's lists are read", async () => {
    expect((await readContent({ data: [write], meta: {} })).spans).toMatchObject([{ name: 'write' }]);
    const listed = await readContent({ data: [{ ...trace, latency: 2, observations: ['write'] }] });
    expect(listed.spans.map((span) => span.endNs - span.startNs)).toEqual([2_000_000_000n]);
  });
});

test("MLflow's spans get the trace's session, and only its own attributes stay encoded", async () => {
  const base64 = (hex: string) => Buffer.from(hex, 'hex').toString('base64');
  const span = {
    trace_id: base64(TRACE_ID),
    span_id: base64(spanId(2)),
    parent_span_id: base64(spanId(1)),
    name: 'search',
    start_time_unix_nano: `${START_NS}`,
    status: { code: 'STATUS_CODE_OK', message: '' },
    attributes: { 'mlflow.spanType': '"RETRIEVER"', 'user.id': '"ada"' },
  };
  const info = { trace_metadata: { 'mlflow.trace.session': 'visit-4' } };
  expect((await readContent({ info, data: { spans: [span] } })).spans).toMatchObject([
    {
      traceId: TRACE_ID,
      parentSpanId: spanId(1),
      startNs: START_NS,
      status: { code: 'ok' },
      attributes: { 'mlflow.spanType': '"RETRIEVER"', 'user.id': 'ada', 'session.id': 'visit-4' },
    },
  ]);
});

test("MLflow's data frame of traces gives their sessions, by rows and by columns", async () => {
  const spans = [{ trace_id: TRACE_ID, span_id: spanId(1), name: 'ask', start_time_unix_nano: `${START_NS}` }];
  const metadata = { 'mlflow.trace.session': 'visit-4' };
  const rows = [{ trace_id: `tr-${TRACE_ID}`, trace_metadata: metadata, spans }];
  const columns = { trace_id: { 0: `tr-${TRACE_ID}` }, trace_metadata: { 0: metadata }, spans: { 0: spans } };
  for (const frame of [rows, columns]) {
    expect((await readContent(frame)).spans).toMatchObject([
      { traceId: TRACE_ID, attributes: { 'session.id': 'visit-4' } },
    ]);
  }
});

test.each([[['2025-10-09 08:53:20.123456']], ['[datetime.datetime(2025, 10, 9, 8, 53, 20, 123456)]']])(
  "a ClickHouse row's events are put together from their columns: %j",
  async (times) => {
    const row = {
      Timestamp: '2025-10-09 08:53:20.123456000',
      TraceId: TRACE_ID,
      SpanId: spanId(1),
      ParentSpanId: '',
      SpanName: 'ask',
      SpanKind: 'Server',
      ServiceName: 'bot',
      SpanAttributes: { 'session.id': 'visit-4' },
      Duration: '1500',
      StatusCode: 'Error',
      'Events.Timestamp': times,
      'Events.Name': ['retry'],
      'Events.Attributes': [{ attempt: '2' }],
    };
    expect((await readContent({ meta: [{ name: 'TraceId' }], data: [row], rows: 1 })).spans).toMatchObject([
      {
        kind: 2,
        startNs: START_NS,
        endNs: START_NS + 1500n,
        status: { code: 'error' },
        attributes: { 'session.id': 'visit-4' },
        resource: { 'service.name': 'bot' },
        events: [{ name: 'retry', timeNs: START_NS, attributes: { attempt: '2' } }],
      },
    ]);
  },
);

test("Zipkin's tags give back the status and scope", async () => {
  const span = {
    traceId: TRACE_ID,
    id: spanId(2),
    parentId: spanId(1),
    name: 'ask',
    kind: 'CLIENT',
    timestamp: Number(START_NS / 1000n),
    duration: 20,
    localEndpoint: { serviceName: 'bot' },
    tags: { 'otel.status_code': 'ERROR', error: 'refused', 'otel.scope.name': 'library', 'session.id': 'visit-4' },
  };
  expect((await readContent([[span]])).spans).toMatchObject([
    {
      parentSpanId: spanId(1),
      kind: 3,
      endNs: START_NS + 20_000n,
      status: { code: 'error', message: 'refused' },
      scope: { name: 'library' },
      attributes: { 'session.id': 'visit-4' },
    },
  ]);
});
