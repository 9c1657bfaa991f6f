import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answering, scoreOf, scoreWith, searching } from './harness.js';

const reference = JSON.parse(readFileSync(new URL('reference-values.json', import.meta.url), 'utf8'));

test('ranking metrics equal those of trec_eval, with repeats and empty lists, on the step and on the run', async () => {
  expect(reference.rankings).toHaveLength(50);
  for (const { retrieved, expected, values } of reference.rankings) {
    const wanted: [string, string][] = values.split(' ').map((pair: string) => pair.split('='));
    const metrics = wanted.map(([name]) => name).filter((name) => name.includes('@'));
    const run = searching([...retrieved].map((id) => ({ id })));
    const { scores } = await scoreWith({ metrics }, run, { documentIds: [...expected] });
    for (const [name, value] of wanted) {
      for (const key of [name, `search/${name}`]) {
        expect(scores[key]?.status).toBe('scored');
        expect(scores[key]?.value, `${key} of ${retrieved} for ${expected}`).toBeCloseTo(Number(value), 3);
      }
    }
  }
});

test('rouge_l equals that of rouge-score', async () => {
  expect(reference.rougeL).toHaveLength(40);
  for (const [answer, text, value] of reference.rougeL) {
    const score = await scoreOf('rouge_l', answering(answer), { references: [text] });
    expect(score?.status).toBe('scored');
    expect(score?.value, `${answer} | ${text}`).toBeCloseTo(value, 3);
  }
});
