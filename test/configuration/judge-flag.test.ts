import { expect, test } from 'vitest';
import { scoringSettings } from '../../evaluator/cli/scoring-settings.js';

const own = { baseUrl: 'http://127.0.0.1:9', apiKey: 'dummy' };
const judgeWith = (judge: string) => scoringSettings({ judge: { name: 'anthropic:a', ...own } }, { judge }).judge;

test.each(['anthropic:b', 'claude:b', 'Anthropic:b'])('--judge %s stays on the configured server', (name) => {
  expect(judgeWith(name)).toEqual({ name, ...own });
});

test('another provider gets neither its address nor its key', () => {
  expect(judgeWith('openai:b')).toEqual({ name: 'openai:b' });
});

test("another model is not costed at the configured one's prices", () => {
  const judge = { name: 'anthropic:a', prices: { input: 1, output: 5 } };
  expect(scoringSettings({ judge }, { judge: 'claude:a' }).judge.prices).toEqual(judge.prices);
  expect(scoringSettings({ judge }, { judge: 'anthropic:b' }).judge.prices).toBeUndefined();
});
