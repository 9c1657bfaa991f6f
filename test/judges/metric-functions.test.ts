import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { InputError } from '../../evaluator/errors/input-error.js';
import { defineMetric } from '../../evaluator/metrics/custom/define-metric.js';
import { loadMetricModule } from '../../evaluator/metrics/custom/load-metric-module.js';
import { scratchFolder } from '../support/command.js';
import { aCase } from '../support/runs.js';
import { ferryRun, measureAll, scriptedJudge } from './harness.js';

const outcomeOf = async (fields, given = {}) =>
  (await measureAll([defineMetric({ name: 'mine', ...fields })], { run: ferryRun(), ...given })).mine;

test.each([
  [true, { value: 1 }],
  [0, { value: 0 }],
  [
    { value: false, explanation: 'No.', raw: 12 },
    { value: 0, explanation: 'No.', raw: 12 },
  ],
  [{ skipped: 'Not for me.' }, { skipped: 'Not for me.' }],
  [undefined, { error: expect.stringContaining('measure returned undefined') }],
  [null, { error: expect.stringContaining('measure returned null') }],
  ['1', { error: expect.stringContaining("measure returned '1'") }],
  [{ score: 1 }, { error: expect.stringContaining('measure returned { score: 1 }') }],
])('returning %j gives %j', async (result, outcome) => {
  expect(await outcomeOf({ measure: async () => result })).toMatchObject(outcome);
});

test('it sees the run, the step, its logged values and the case', async () => {
  const run = ferryRun({
    steps: [
      { name: 'a', output: 'A', values: { n: 1, m: 1 } },
      { name: 'b', toolName: 'tides', output: 'B', values: { n: 2 } },
    ],
  });
  const seen = [];
  const measure = (input) => seen.push(input) > 0;
  const metrics = [defineMetric({ name: 'whole', measure }), defineMetric({ name: 'part', steps: ['tides'], measure })];
  expect(Object.keys(await measureAll(metrics, { run, case: aCase({ references: ['R'] }) }))).toEqual([
    'whole',
    'b/part',
  ]);
  expect(seen[0]).toMatchObject({ run, step: undefined, output: 'B', expected: ['R'], case: { id: 'case-1' } });
  expect(seen.map(({ values }) => values)).toEqual([{ n: 2, m: 1 }, { n: 2 }]);
  expect(seen[1].step).toBe(run.steps[1]);
});

test.each([
  [{}, { output: null }],
  [{ needs: ['reference'] }, {}],
  [{ needs: ['judge'] }, {}],
  [{ needs: ['context'] }, { run: ferryRun({ steps: [], answer: 'Hourly.' }) }],
])('%j is skipped where that is lacking', async (fields, given) => {
  expect(await outcomeOf({ ...fields, measure: () => 1 }, given)).toHaveProperty('skipped');
});

test('needsOutput: false is measured without an output', async () => {
  expect(
    await outcomeOf({ needsOutput: false, measure: ({ output }) => output === '' }, { output: null }),
  ).toMatchObject({ value: 1 });
});

test('it can have the judge grade, or ask it anything, once it says that it needs one', async () => {
  const { judge, requests } = await scriptedJudge('openai');
  const grade = (input) => input.judge.grade('Is it brief?', { scale: '1-5', material: { limit: 20 } });
  const ask = async (input) => {
    const schema = z.object({ rhymes: z.boolean() });
    return (await input.judge.ask({ instructions: 'Does it rhyme?', material: { text: input.output }, schema })).rhymes;
  };
  expect(await outcomeOf({ needs: ['judge'], measure: grade }, { judge })).toMatchObject({ value: 1, raw: 5 });
  expect(await outcomeOf({ needs: ['judge'], measure: ask }, { judge })).toMatchObject({ value: 1 });
  expect((await outcomeOf({ measure: grade }, { judge })).error).toContain("add needs: ['judge']");
  expect(requests.map(({ material }) => Object.keys(material))).toEqual([['question', 'answer', 'limit'], ['text']]);
});

test.each([
  [{ treshold: 1 }, 'Did you mean "threshold"?'],
  [{ threshold: 80 }, 'from 0 to 1'],
  [{ steps: 'rerank' }, '"steps" must list'],
  [{ needs: ['llm'] }, 'any of reference, context, judge'],
  [{ name: 'a=b' }, 'must start with a letter'],
  [{ measure: undefined }, '"measure" must be a function'],
])('the definition %j is refused', (fields, message) => {
  expect(() => defineMetric({ name: 'mine', measure: () => 1, ...fields })).toThrow(message);
});

const one = "defineMetric({ name: 'one', measure: () => 1 })";
const imported = "import { defineMetric } from 'otel-eval';";

test.each([
  [
    'm.ts',
    `${imported} import { n } from './n.js'; const m: object = ${one}; export const limit = n; export default m;`,
  ],
  ['m.mjs', `${imported} import { z } from 'zod'; z.string(); export const a = ${one}; export default [a];`],
  ['m.js', `\ufeff${imported}\r\nexport const a = ${one};\r\n`],
  ['m.cjs', `const { defineMetric } = require('otel-eval'); module.exports = { all: [${one}] };`],
])('%s is loaded in a folder with no node_modules', async (file, source) => {
  const folder = scratchFolder({ [file]: source, 'n.ts': 'export const n: number = 1;' });
  expect((await loadMetricModule(join(folder, file))).map(({ name }) => name)).toEqual(['one']);
});

test.each([
  ['absent.ts', '', /absent.ts: there is no such module/],
  ['m.ts', 'export default { name: "one", measure: () => 1 };', /m.ts exports no metric.*defineMetric/],
  ['m.ts', '\nexport default (;', /m.ts: .*Unexpected token.*:2:/],
  ['m.ts', 'import "not-installed";', /m.ts: Cannot find module 'not-installed'$/],
  ['m.ts', `${imported} export default defineMetric({ name: 'one' });`, /m.ts: The metric "one": "measure" must be/],
])('%s holding %j is an input error', async (file, source, message) => {
  const error = await loadMetricModule(join(scratchFolder({ 'm.ts': source }), file)).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a function that never answers is an error, and is given up after five', async () => {
  let calls = 0;
  const metric = defineMetric({ name: 'mine', timeoutSeconds: 0.01, measure: () => new Promise(() => calls++) });
  const errors = [];
  for (let run = 0; run < 6; run++) errors.push((await measureAll([metric], { run: ferryRun() })).mine.error);
  expect(errors[0]).toBe('measure gave no result in 0.01 s. Mend it, or raise timeoutSeconds in its definition.');
  expect(errors[5]).toContain('given up');
  expect(calls).toBe(5);
});

test('the wait for the judge does not count against the function', async () => {
  const { judge } = await scriptedJudge('openai', () => new Promise((resolve) => setTimeout(resolve, 100, undefined)));
  const fields = { needs: ['judge'], timeoutSeconds: 0.02, measure: (input) => input.judge.grade('Is it kind?') };
  expect(await outcomeOf(fields, { judge })).toMatchObject({ value: 1 });
});
