import { appendFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { labelPassed, labelScore } from '../../evaluator/results/labels/label.js';
import { appendLabel, readLabels } from '../../evaluator/results/labels/label-file.js';
import { scratchFolder } from '../support/command.js';

const results = () => scratchFolder({ 'old/summary.json': '{}', 'new/summary.json': '{}', 'other.txt': 'mine' });
const label = (value, more = {}) => ({ runId: 'r', metric: 'correctness', scale: 'pass-fail', value, ...more });
const silent = (message) => expect.fail(message);

test('the last label for a run, step and metric wins', () => {
  const folder = results();
  for (const one of [label(1), label(0), label(1, { spanId: 's' }), label(1, { metric: 'tone' })])
    appendLabel(folder, one);
  expect(readLabels(join(folder, 'old'), silent)).toMatchObject([
    { formatVersion: 1, metric: 'correctness', value: 0 },
    { spanId: 's', value: 1 },
    { metric: 'tone', value: 1 },
  ]);
});

test('a later line wins though the clock went back', () => {
  const folder = results();
  const future = { ...label(1), formatVersion: 1, createdAt: '2999-01-01T00:00:00.000Z' };
  appendFileSync(join(folder, 'labels.jsonl'), `\ufeff${JSON.stringify(future)}\r\n`);
  appendLabel(folder, label(0));
  expect(readLabels(join(folder, 'old'), silent)).toMatchObject([{ value: 0 }]);
});

test('labels that were made in one experiment are found from the one beside it', () => {
  const folder = results();
  appendLabel(join(folder, 'old'), label(1));
  expect(readLabels(join(folder, 'new'), silent)).toMatchObject([{ runId: 'r', value: 1 }]);
});

test('a line that a crash tore costs no other label', () => {
  const folder = results();
  appendLabel(folder, label(1));
  appendFileSync(join(folder, 'labels.jsonl'), '{"formatVersion":1,"runId":"to');
  appendLabel(folder, label(0, { runId: 'next' }));
  const warnings = [];
  const labels = readLabels(join(folder, 'old'), (message) => warnings.push(message));
  expect(labels.map(({ runId }) => runId)).toEqual(['r', 'next']);
  expect(warnings).toEqual([expect.stringContaining('labels.jsonl:2')]);
});

test('a newer format is refused', () => {
  const folder = results();
  appendFileSync(join(folder, 'labels.jsonl'), '{"formatVersion":2}\n');
  expect(() => readLabels(join(folder, 'old'), silent)).toThrow(/Upgrade otel-eval/);
});

test('a label is not written through a link', () => {
  const folder = results();
  symlinkSync(join(folder, 'other.txt'), join(folder, 'labels.jsonl'));
  expect(() => appendLabel(folder, label(1))).toThrow(/was not saved/);
  expect(readFileSync(join(folder, 'other.txt'), 'utf8')).toBe('mine');
});

test('a rating is on the scale of a score, and passes from 4', () => {
  const ratings = [1, 3, 4, 5, null].map((value) => ({ scale: '1-5', value }));
  expect(ratings.map(labelScore)).toEqual([0, 0.5, 0.75, 1, null]);
  expect(ratings.map(labelPassed)).toEqual([false, false, true, true, null]);
});
