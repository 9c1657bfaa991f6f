import { expect, onTestFinished, test } from 'vitest';
import { SessionStore } from '../../evaluator/runs/sessions/session-store.js';
import { OWN } from '../../evaluator/spans/own-attributes.js';

const span = (name, attributes = {}) => ({
  traceId: 't',
  spanId: name,
  name,
  kind: 1,
  startNs: 1_000_000n,
  endNs: 2_000_000n,
  status: { code: 'unset' },
  attributes,
  events: [],
  links: [],
  resource: {},
  scope: { name: '' },
});

test.each([true, 'true'])('a span that carries earlier scores, marked %j, is no part of its session', (mark) => {
  const store = new SessionStore(undefined);
  onTestFinished(() => store.close());
  store.add({ spans: [span('work'), span('scores', { [OWN.carrier]: mark })], logs: [] });
  expect(store.sessions().flatMap((session) => store.spansOf(session).map(({ name }) => name))).toEqual(['work']);
});
