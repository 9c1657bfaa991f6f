import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { configure, logValue, setMetadata, step } from '../../instrumentation/index.js';
import { jsonOf, recordSpans, replyOf } from '../support/tracing.js';

afterEach(() => vi.unstubAllEnvs());

const echo = step('echo', { kind: 'tool' }, (_input: unknown) => {});
const everything = (spans) =>
  JSON.stringify(spans.map(({ attributes, events, status }) => [attributes, events, status]));

async function useEveryChannel(options = {}) {
  const address = 'kim@example.com';
  step('search', { kind: 'retrieval', ...options }, (query: string) => [{ id: query, text: query }])(address);
  const talk = step('talk', { kind: 'llm', ...options }, async function* (_prompt: string) {
    logValue('draft', { to: [address] });
    yield* ['kim@exa', 'mple.com'];
    throw new Error(`No mailbox ${address}`);
  });
  await expect(async () => {
    for await (const _chunk of talk(address));
  }).rejects.toThrow(address);
}

test.each([
  ['for the app', { capture: false }, {}, undefined],
  ['for one step', {}, { capture: false }, undefined],
  ['by the standard variable', {}, {}, 'false'],
])('capture can be switched off %s', async (_how, forApp, forStep, variable) => {
  vi.stubEnv('OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT', variable);
  const spans = recordSpans(forApp);
  await useEveryChannel(forStep);
  expect(everything(spans)).not.toContain('kim');
  expect(spans[1].attributes['error.type']).toBe('Error');
});

test('redaction reaches every channel, and text that was split between chunks', async () => {
  const spans = recordSpans({ capture: { redact: (text) => text.replaceAll('kim@example.com', '[email]') } });
  await useEveryChannel();
  step('label', () => setMetadata({ user: 'kim@example.com' }))();
  expect(everything(spans)).not.toContain('kim');
  expect(replyOf(spans[1])[0].content).toBe('[email]');
  expect(spans[1].status.message).toBe('No mailbox [email]');
});

test('a redaction that fails records no text, and messages keep their shape', async () => {
  const spans = recordSpans({ capture: { redact: () => JSON.parse('{') } });
  await useEveryChannel();
  expect(everything(spans)).not.toContain('kim');
  expect(jsonOf(spans[1], 'gen_ai.input.messages')).toEqual([
    { role: 'user', parts: [{ type: 'text', content: '[redaction failed]' }] },
  ]);
});

test('values that JSON refuses or empties are recorded', () => {
  const spans = recordSpans();
  const shared = { n: 1 };
  const circle = { big: 2n ** 70n, twice: [shared, shared], map: new Map([['a', new Set([1])]]), self: {} };
  circle.self = circle;
  const hostile = {
    get value() {
      throw new Error('no');
    },
  };
  echo({ circle, hostile, bytes: Buffer.alloc(9), when: new Date(0), odd: JSON.parse('{"__proto__":1}') });
  expect(spans[0].attributes['gen_ai.tool.call.arguments']).toBe(
    '{"circle":{"big":"1180591620717411303424","twice":[{"n":1},{"n":1}],"map":{"a":[1]},"self":"[circular]"},' +
      '"hostile":"[unreadable]","bytes":"[9 bytes]","when":"1970-01-01T00:00:00.000Z","odd":{"__proto__":1}}',
  );
});

test('what an object hides with toJSON stays hidden', () => {
  const spans = recordSpans();
  echo({ pin: '1234', toJSON: () => 'an account' });
  expect(jsonOf(spans[0], 'gen_ai.tool.call.arguments')).toBe('an account');
});

test('a value that is very deep, or that doubles at each level, is cut and marked', () => {
  const spans = recordSpans();
  let value = {};
  for (let level = 0; level < 10_000; level++) value = { left: value, right: value };
  echo(value);
  expect(jsonOf(spans[0], 'gen_ai.tool.call.arguments')).toHaveProperty('left.left');
  expect(spans[0].attributes['otel_eval.truncated']).toBe(true);
});

test('over the limit, every document keeps its id and its start, and short ones stay whole', () => {
  const spans = recordSpans({ capture: { maxLength: 1000 } });
  const found = ['😀'.repeat(500_000), 'Short.', 'b'.repeat(5000)].map((text, id) => ({ id, text }));
  step('search', { kind: 'retrieval' }, () => found)();
  expect(jsonOf(spans[0], 'gen_ai.retrieval.documents')).toEqual([
    { id: '0', content: expect.stringMatching(/^(😀){200,}…$/u) },
    { id: '1', content: 'Short.' },
    { id: '2', content: expect.stringMatching(/^b{400,}…$/) },
  ]);
  expect(spans[0].attributes['otel_eval.truncated']).toBe(true);
});

test("under the SDK's own limit, a long history stays JSON and loses its oldest messages", () => {
  vi.stubEnv('OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT', '500');
  const spans = recordSpans();
  step('chat', (_messages) => {})(Array.from({ length: 99 }, (_, turn) => ({ role: 'user', content: `Turn ${turn}` })));
  expect(jsonOf(spans[0], 'gen_ai.input.messages').at(-1).parts[0].content).toBe('Turn 98');
});

test('any value under any limit gives JSON that fits', () => {
  const spans = recordSpans();
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    stringUnit: 'binary',
  });
  fc.assert(
    fc.property(anything, fc.integer({ min: 2, max: 400 }), (value, maxLength) => {
      configure({ capture: { maxLength } });
      echo(value ?? null);
      const json = spans.pop().attributes['gen_ai.tool.call.arguments'] as string;
      JSON.parse(json);
      expect(json.length).toBeLessThanOrEqual(maxLength);
    }),
    { numRuns: 500, seed: 1 },
  );
});
