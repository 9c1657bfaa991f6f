import { setTimeout as sleep } from 'node:timers/promises';
import { context, propagation, trace } from '@opentelemetry/api';
import { expect, test } from 'vitest';
import { SessionSpanProcessor, step, withRequest, withSession } from '../../instrumentation/index.js';
import { recordSpans } from '../support/tracing.js';

const foreign = (name: string, attributes = {}) => trace.getTracer('other').startSpan(name, { attributes });
const traceId = '0af7651916cd43dd8448eb211c80319c';
const headers = {
  Traceparent: `00-${traceId}-b7ad6b7169203331-01`,
  baggage: 'session.id=s%201,otel_eval.case.id=tides,otel_eval.replica=2,otel_eval.param.k=9',
};

function handedOver(options = {}) {
  const sessions: [string, string[]][] = [];
  const onSessionEnd = (id, spans) => sessions.push([id, spans.map(({ name }) => name)]);
  recordSpans({}, [new SessionSpanProcessor({ onSessionEnd, ...options })]);
  return sessions;
}

test("concurrent sessions never mix, in steps or in other libraries' spans", async () => {
  const spans = recordSpans();
  const talk = async (id: number) => {
    await sleep(id % 7);
    await step(String(id), () => sleep(id % 3).then(() => foreign(String(id)).end()))();
  };
  await Promise.all(Array.from({ length: 200 }, (_, id) => withSession(id, () => talk(id))));
  expect(spans).toHaveLength(400);
  expect(spans.filter((span) => span.attributes['session.id'] !== span.name)).toEqual([]);
});

test.each([
  ['Node', headers],
  ['fetch', new Headers(headers)],
])("a request's trace, session, case and replica are continued from %s headers", (_kind, given) => {
  const spans = recordSpans();
  withRequest(given, () => foreign('work').end());
  expect(spans[0].parentSpanContext).toMatchObject({ traceId, spanId: 'b7ad6b7169203331' });
  expect(spans[0].attributes).toEqual({ 'session.id': 's 1', 'otel_eval.case.id': 'tides', 'otel_eval.replica': 2 });
});

test('a server span that has continued the trace already stays the parent', () => {
  const spans = recordSpans();
  withRequest(
    headers,
    step('server', () => withRequest(headers, () => foreign('work').end())),
  );
  expect(spans[0].parentSpanContext?.spanId).toBe(spans[1].spanContext().spanId);
});

test('broken headers start a fresh trace', () => {
  const spans = recordSpans();
  withRequest({ traceparent: 'nonsense', baggage: 'otel_eval.replica=two,=;' }, () => foreign('work').end());
  expect([spans[0].parentSpanContext, spans[0].attributes]).toEqual([undefined, {}]);
});

test("withSession overrides the request's session and passes its own on, but a span keeps one that it names", () => {
  const spans = recordSpans();
  const outgoing = {};
  withRequest(headers, () =>
    withSession('mine', () => {
      foreign('stamped').end();
      foreign('own', { 'session.id': 'own' }).end();
      propagation.inject(context.active(), outgoing);
    }),
  );
  expect(spans.map((span) => span.attributes['session.id'])).toEqual(['mine', 'own']);
  expect(outgoing).toMatchObject({ baggage: expect.stringContaining('session.id=mine') });
});

test('steps have their session even without the processor', () => {
  const spans = recordSpans({}, []);
  withSession(
    's',
    step('work', () => {}),
  );
  expect(spans[0].attributes['session.id']).toBe('s');
});

test('a session is handed over once, after its call and its last span', async () => {
  const sessions = handedOver();
  const late = await withSession('s', async () => {
    foreign('first').end();
    await sleep(1);
    foreign('second').end();
    return foreign('late');
  });
  expect(sessions).toEqual([]);
  late.end();
  expect(sessions).toEqual([['s', ['first', 'second', 'late']]]);
});

test('beyond the limit the oldest session is handed over early, and loses no span', () => {
  const sessions = handedOver({ maxSpans: 2 });
  const open = withSession('old', () => {
    foreign('done').end();
    return foreign('open');
  });
  withSession('new', () => foreign('other').end());
  open.end();
  expect(sessions).toEqual([
    ['old', ['done']],
    ['new', ['other']],
    ['old', ['open']],
  ]);
});

test('a handover that fails does not reach the app', async () => {
  const processor = new SessionSpanProcessor({ onSessionEnd: () => Promise.reject(new Error('broken')) });
  recordSpans({}, [processor]);
  expect(
    withSession(
      's',
      step('work', () => 1),
    ),
  ).toBe(1);
  await expect(processor.forceFlush()).resolves.toBeUndefined();
});
