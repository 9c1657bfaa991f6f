import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followFacts } from '../../evaluator/metrics/evidence/follow-facts.js';
import {
  causeOf,
  HALF_ANSWER,
  judged,
  LAPTOPS,
  PARKING,
  PAY,
  QUESTION,
  REFERENCE,
  runOf,
  scoresOf,
  subjectOf,
} from '../support/diagnosis.js';

const text = fc.constantFrom(
  null,
  '',
  '[]',
  '{"a":',
  QUESTION,
  REFERENCE,
  HALF_ANSWER,
  LAPTOPS.text,
  'Context:\n\u0000',
);
const name = fc.constantFrom('search', 'filter', 'rewrite', 'summarise', 'answer', '__proto__', '');
const documents = fc.array(fc.constantFrom(PAY, LAPTOPS, PARKING, { id: PAY.id, text: '' }, { text: '' }), {
  maxLength: 3,
});
const step = fc.record(
  {
    name,
    kind: fc.constantFrom('llm', 'retrieval', 'rerank', 'tool', 'agent', 'chain'),
    input: text,
    output: text,
    documents,
    inputDocuments: documents,
    parent: name,
    alongside: fc.boolean(),
    truncated: fc.boolean(),
    toolArguments: fc.constantFrom(null, 'x', { query: 'parking' }, [1, null]),
    error: fc.constantFrom(undefined, undefined, { message: '' }),
  },
  { requiredKeys: ['name', 'kind', 'output'] },
);
const expectation = fc.constantFrom(
  null,
  {},
  { references: ['INVALID'] },
  { references: ['', '?'] },
  { references: [], contexts: ['', PAY.text] },
  { documentIds: [LAPTOPS.id], contexts: [LAPTOPS.text] },
  { tools: [{ name: 'search', arguments: { query: 'laptop' } }], steps: { filter: 'laptop' } },
);

test('any run gets one of its own steps in one line, or a reason, and step scores within range', async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), expectation, async (steps, expected) => {
    const run = runOf(steps);
    const cause = await causeOf(run, expected, { failed: [judged('answer_quality', false)] });
    if ('undiagnosed' in cause) expect(cause.undiagnosed).not.toBe('');
    else {
      expect(run.steps.map(({ spanId }) => spanId)).toContain(cause.spanId);
      expect(cause.explanation).not.toMatch(/\n|undefined|NaN/);
    }
    expect(() => followFacts(subjectOf(run, expected))).not.toThrow();
    for (const { name } of run.steps) {
      for (const { status, value } of Object.values(await scoresOf(run, name, expected))) {
        expect(status === 'skipped' || (value !== null && value >= 0 && value <= 1)).toBe(true);
      }
    }
  });
  await fc.assert(property, { numRuns: 200, seed: 1 });
}, 60_000);
