import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ANSWER, chat, plain, QUESTION, runOf, runsOf, span } from './spans.js';

it('takes 10,000 nested spans', () => {
  const nested = Array.from({ length: 10_000 }, (_, at) =>
    span(`${at}`, plain(QUESTION, ANSWER), { parent: `${at - 1}` }),
  );
  expect(runOf(nested)).toMatchObject({ answer: ANSWER, answerSpanId: '9999' });
});

it('takes a session of 5,000 turns, each of which knows the last 100', () => {
  const turns = Array.from({ length: 5000 }, (_, at) => span('chat', chat(`Hive ${at}?`, 'Full.'), { trace: `${at}` }));
  const runs = runsOf(turns);
  expect([runs.length, runs[4999].history.length, runs[4999].history[99].question]).toEqual([5000, 100, 'Hive 4998?']);
});

it('takes spans whose parents form a circle', () => {
  const run = runOf([
    span('a', plain(QUESTION, ANSWER), { parent: 'b' }),
    span('b', chat(QUESTION, ANSWER), { parent: 'a' }),
  ]);
  expect(run.steps).toHaveLength(2);
});

it('keeps JSON that is nested too deeply as text', () => {
  const deep = `${'[{"a":'.repeat(20_000)}1${'}]'.repeat(20_000)}`;
  expect(runOf([span('call', { 'input.value': QUESTION, 'output.value': deep })]).answer).toBe(deep);
});

it('lets no key reach a prototype', () => {
  const attributes = {
    'gen_ai.prompt.0.content': QUESTION,
    'gen_ai.prompt.0.__proto__.stung': 1,
    'gen_ai.completion': "{'__proto__': {'stung': 1}, 'answer': 'May'}",
    'otel_eval.param.__proto__': 'x',
  };
  expect(runOf([span('call', attributes)])).toMatchObject({ question: QUESTION, answer: 'May' });
  expect({}).not.toHaveProperty('stung');
});

it('makes runs of well-formed steps, whatever the attributes hold', () => {
  const keys =
    'role content parts type text messages message args kwargs data documents node function tool_calls id lc choices output answer question'.split(
      ' ',
    );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('user', 'assistant', 'tool', 'tool_call', 'text', '', QUESTION, 1, true, null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 4 }),
    ),
  }));
  const content = fc.tuple(value, fc.nat(200)).map(([item, length]) => JSON.stringify(item).slice(0, length));
  const names = [
    'input.value',
    'output.value',
    'gen_ai.input.messages',
    'gen_ai.output.messages',
    'gen_ai.retrieval.documents',
    'traceloop.entity.input',
    'pydantic_ai.all_messages',
  ];
  const draft = fc.tuple(
    fc.constantFrom('LLM', 'TOOL', 'CHAIN', 'RETRIEVER'),
    fc.dictionary(fc.constantFrom(...names), content),
    fc.nat(4),
    fc.nat(1),
  );
  const isText = (text: unknown) => text === null || typeof text === 'string';
  fc.assert(
    fc.property(fc.array(draft, { minLength: 1, maxLength: 4 }), (drafts) => {
      const spans = drafts.map(([kind, attributes, parent, trace], at) =>
        span(`${at}`, { ...attributes, 'openinference.span.kind': kind }, { parent: `${parent}`, trace: `${trace}` }),
      );
      const runs = runsOf(spans);
      const texts = runs.flatMap(({ question, answer, steps }) => [
        question,
        answer,
        ...steps.flatMap(({ input, output }) => [input, output]),
      ]);
      return runs.length > 0 && texts.every(isText);
    }),
    { seed: 7, numRuns: 1000 },
  );
});
