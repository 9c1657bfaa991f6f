import { join } from 'node:path';
import { score } from 'otel-eval';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { casesFor, times, tracesFor, twoExperiments } from './experiments.js';

const compared = async (cwd, ...sides) =>
  JSON.parse((await otelEval(['compare', ...(sides.length ? sides : ['a', 'b']), '--json'], { cwd })).stdout);

test('lists the fixed and the regressed cases, and says that so few prove nothing', async () => {
  const cwd = await twoExperiments('P F F P', 'F P P P');
  const { status, stdout } = await otelEval(['compare', 'a', 'b'], { cwd });
  expect(status).toBe(0);
  expect(stdout.replace(/\s+/g, ' ')).toContain('50% → 75% on 4 cases: 2 fixed, 1 regressed. That is too few cases');
  expect(stdout).toMatch(/regressed\n✗ What does late book number 0 cost\?\n {2}rerank dropped "fines.md"/);
  expect(stdout).toMatch(/fixed\n✓ .*number 1.*\n✓ .*number 2/);
});

test('a clear gain is called one, by the exact test, for the pass rate and for the step that changed', async () => {
  const { changes, warnings } = await compared(await twoExperiments(`${times(10, 'F')} P P`, times(12, 'P')));
  expect(changes[0]).toMatchObject({
    name: 'pass_rate',
    test: 'mcnemar',
    pValue: expect.closeTo(2 / 1024, 8),
    verdict: 'higher',
  });
  expect(changes[0].interval[0]).toBeGreaterThan(0);
  const of = (step, name) => changes.find((change) => change.step === step && change.name === name);
  expect(of('rerank', 'evidence_recall').verdict).toBe('higher');
  expect(of('search', 'evidence_recall').change).toBe(0);
  expect(of(undefined, 'latency')).toMatchObject({ baseline: 100, change: 0, verdict: 'same' });
  expect(of(undefined, 'tokens')).toMatchObject({ baseline: 50, change: 0 });
  expect(warnings).toEqual([]);
});

test('only the pass rate and what changed beyond chance get a row; the rest share lines, falls first', async () => {
  const printed = async (a, b) => (await otelEval(['compare', 'a', 'b'], { cwd: await twoExperiments(a, b) })).stdout;
  const rowsOf = (text: string) => text.match(/^\S+(?= .* (better|worse|same|cannot tell)$)/gm);

  const few = await printed('P P P F', 'F F P F');
  expect(rowsOf(few)).toEqual(['pass_rate']);
  expect(few).toMatch(/^Down, but it may be chance: .*correctness −0\.\d\d.* and \d+ more$/m);
  expect(few).toMatch(/^No clear change: faithfulness/m);

  const many = await printed(`${times(10, 'F')} P P`, times(12, 'P'));
  expect(rowsOf(many)).toEqual(expect.arrayContaining(['pass_rate', 'correctness', 'rerank.evidence_recall']));
  expect(many).not.toMatch(/ (same|cannot tell)$/m);
});

test('replicas are one cluster: many of two cases prove no more than two cases', async () => {
  const { changes, fixed } = await compared(await twoExperiments('FFFFFFFF FFFFFFFP', 'PPPPPPPP PPPPPPPP'));
  expect(changes[0]).toMatchObject({ cases: 2, verdict: 'too-few' });
  expect(fixed.map(({ baseline }) => [baseline.passed, baseline.runs])).toEqual([
    [0, 8],
    [1, 8],
  ]);
});

test('warns where the dataset or a threshold differs, and counts the cases left out', async () => {
  const { warnings, cases } = await compared(
    await twoExperiments('P P P', 'P P', { thresholds: { correctness: 0.9 } }),
  );
  expect(cases).toMatchObject({ paired: 2, onlyInBaseline: 1 });
  expect(warnings.join(' ')).toMatch(
    /datasets differ.*thresholds differ for correctness.*1 case that only the baseline has/,
  );
});

test('compares two values of a parameter within one experiment', async () => {
  const traces = tracesFor('F P', { 'otel_eval.param.top_k': 2 }) + tracesFor('P P', { 'otel_eval.param.top_k': 4 });
  const cwd = scratchFolder({ 't.jsonl': traces });
  await score({ sources: join(cwd, 't.jsonl'), dataset: casesFor(2), out: join(cwd, 'grid') });
  expect((await compared(cwd, 'grid@top_k=2', 'grid@top_k=4')).cases).toMatchObject({ fixed: 1, regressed: 0 });
  const { status, stderr } = await otelEval(['compare', 'grid@top_k=3', 'grid'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/No run in grid has top_k=3\. Its runs have: top_k=\d; top_k=\d/);
});

test('a folder that is no experiment, and experiments that share no case, exit 2', async () => {
  const cwd = await twoExperiments('P', 'P', { dataset: casesFor(1).map((each) => ({ ...each, id: 'other' })) });
  expect(await otelEval(['compare', 'a', 'c'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('c does not exist'),
  });
  expect(await otelEval(['compare', 'a', 'b'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no case in common'),
  });
});

test.each(['run-1', 'results'])('%s in place of results/run-1 is told the folder that was meant', async (name) => {
  const cwd = scratchFolder({ 'results/run-1/summary.json': '{}' });
  expect((await otelEval(['compare', name, name], { cwd })).stderr).toContain(
    `Did you mean ${join('results', 'run-1')}?`,
  );
});
