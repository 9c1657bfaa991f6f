import { defineMetric } from 'otel-eval';
import { expect, test } from 'vitest';
import { otelEval, readJson } from '../support/command.js';
import { times, twoExperiments } from './experiments.js';

test.each([
  ['no change', 'P P F', 'P P F', ['--gate'], 0],
  ['a large fall on few cases', 'P P P', 'P P F', ['--gate'], 1],
  ['that fall with no gate', 'P P P', 'P P F', [], 0],
  ['that fall where it is allowed', 'P P P', 'P P F', ['--max-drop', '0.5'], 0],
  ['one case in thirty', times(30, 'P'), `F ${times(29, 'P')}`, ['--gate'], 0],
  ['one case in thirty where none may fall', times(30, 'P'), `F ${times(29, 'P')}`, ['--max-drop', '0'], 1],
  [
    'an allowed fall that is beyond chance',
    times(20, 'P'),
    `${times(7, 'F')} ${times(13, 'P')}`,
    ['--max-drop', '0.5'],
    1,
  ],
])('%s', async (_, a, b, flags, status) => {
  expect((await otelEval(['compare', 'a', 'b', ...flags], { cwd: await twoExperiments(a, b) })).status).toBe(status);
});

test('score --baseline gates in one go, and records the comparison', async () => {
  const cwd = await twoExperiments('P P P', 'P F P');
  const args = ['score', 'b.jsonl', '--dataset', 'cases.jsonl', '--baseline', 'a', '--out', 'new'];
  const { status, stdout } = await otelEval(args, { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain('gate failed  no regression from a');
  expect(readJson(cwd, 'new/summary.json').comparison.regressed).toMatchObject([{ caseId: 'c1' }]);
});

test('with nothing to compare the gate fails', async () => {
  const cwd = await twoExperiments('P P', 'P P');
  const { status, stdout } = await otelEval(['score', 'b.jsonl', '--baseline', 'a', '--out', 'new'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain('no case has a verdict in both');
});

test('an incomplete candidate does not get through the gate on the cases that are left', async () => {
  const fragile = defineMetric({
    name: 'fragile',
    measure({ case: testCase }) {
      if (testCase.id !== 'c0') throw new Error('Out of order.');
      return 1;
    },
  });
  const cwd = await twoExperiments('P P P', 'P P P', { metrics: [fragile] });
  const { status, stderr } = await otelEval(['compare', 'a', 'b', '--gate'], { cwd });
  expect(status).toBe(3);
  expect(stderr).toContain('b is incomplete');
  expect((await otelEval(['compare', 'a', 'b'], { cwd })).status).toBe(0);
});
