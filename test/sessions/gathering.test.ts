import { expect, onTestFinished, test } from 'vitest';
import { SessionStore } from '../../evaluator/runs/sessions/session-store.js';
import { SpillFile } from '../../evaluator/runs/sessions/spill-file.js';

const span = (traceId, spanId, { at = 0, parent, session, attributes = {} } = {}) => ({
  traceId,
  spanId,
  parentSpanId: parent,
  name: spanId,
  kind: 1,
  startNs: 1_760_000_000_000_000_001n + BigInt(at) * 1_000_000n,
  endNs: 1_760_000_001_000_000_001n,
  status: { code: 'unset' },
  attributes: { ...(session && { 'session.id': session }), ...attributes },
  events: [],
  links: [],
  resource: {},
  scope: { name: '' },
});

const WORK = {
  'gen_ai.operation.name': 'invoke_agent',
  'otel_eval.input': 'A question?',
  'otel_eval.output': 'An answer.',
};

function gather(spans, { logs = [], bufferBytes } = {}) {
  const store = new SessionStore(undefined, new SpillFile(bufferBytes));
  onTestFinished(() => store.close());
  for (const log of logs) store.add({ spans: [], logs: [log] });
  for (const each of spans) store.add({ spans: [each], logs: [] });
  return store.sessions().map((session) => [session.sessionId, store.spansOf(session)]);
}

const names = (sessions) => sessions.map(([id, spans]) => [id, spans.map(({ name }) => name).join(' ')]);

test('a session id on one child claims its trace, traces join by it, and a trace without one stands alone', () => {
  const spans = [
    span('t3', 'alone', { at: 2 }),
    span('t2', 'later', { at: 5, session: 's' }),
    span('t1', 'child', { at: 1, parent: 'root', session: 's' }),
    span('t1', 'root'),
  ];
  expect(names(gather(spans))).toEqual([
    ['s', 'root child later'],
    ['t3', 'alone'],
  ]);
});

test('of a span that arrives twice the fuller copy is kept, whichever comes first', () => {
  const copies = [
    span('t', 'a', { attributes: { text: 'cut sh' } }),
    span('t', 'a', { attributes: { text: 'cut short' } }),
  ];
  expect(gather(copies)).toEqual([['t', [copies[1]]]]);
  expect(gather(copies.toReversed())).toEqual([['t', [copies[1]]]]);
});

test('log records join their span once, and one whose span never comes makes no session', () => {
  const event = { name: 'gen_ai.choice', timeNs: 5n, attributes: {}, body: { content: 'Hello' } };
  const log = { traceId: 't', spanId: 'a', event };
  const sessions = gather([span('t', 'a')], { logs: [log, log, { ...log, traceId: 'other' }] });
  expect(sessions).toMatchObject([['t', [{ events: [event] }]]]);
});

test('the outermost session id wins over that of a sub-agent', () => {
  const spans = [
    span('t', 'inner', { at: 1, parent: 'outer', session: 'sub' }),
    span('t', 'outer', { session: 'user' }),
  ];
  expect(names(gather(spans))).toEqual([['user', 'outer inner']]);
});

test('sessions side by side under a driver are apart, but under chatbot work they are one', () => {
  const children = [
    span('t', 'a', { at: 1, parent: 'top', session: 'first', attributes: WORK }),
    span('t', 'b', { at: 2, parent: 'top', session: 'second', attributes: WORK }),
  ];
  expect(names(gather([span('t', 'top'), ...children]))).toEqual([
    ['first', 'a'],
    ['second', 'b'],
  ]);
  expect(names(gather([span('t', 'top', { attributes: WORK }), ...children]))).toEqual([['first', 'top a b']]);
});

test('spans that went to disk come back as they were', () => {
  const spans = Array.from({ length: 200 }, (_, n) =>
    span(`t${n % 7}`, `s${n}`, { at: n, attributes: { text: 'żółć 日本 '.repeat(n % 50 === 0 ? 900 : n) } }),
  );
  const spilled = gather(spans, { bufferBytes: 8192 });
  expect(spilled.flatMap(([, ofSession]) => ofSession)).toHaveLength(200);
  expect(spilled).toEqual(gather(spans));
});

test('long strings, half a surrogate pair and a key named __proto__ survive being stored', () => {
  const attributes = JSON.parse(`{"__proto__": "${'p'.repeat(200)}", "nothing": null, "list": [1, {"a": true}]}`);
  Object.assign(attributes, { lines: 'a "line"\n😀'.repeat(40), cut: `${'x'.repeat(200)}\ud83d`, empty: '' });
  const spans = [
    span('t', 'a', { attributes }),
    { ...span('t', 'b', { at: 1, attributes }), resource: { host: 'other' } },
  ];
  const store = new SessionStore(undefined);
  store.add({ spans, logs: [] });
  const restored = store.spansOf(store.sessions()[0]);
  expect(restored).toEqual(spans);
  expect(Object.keys(restored[1].attributes)).toEqual(Object.keys(attributes));
});
