import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';
import { aSpan, namesIn, readPaths, sdkJson } from '../support/trace-files.js';

const file = (number: number) => sdkJson([aSpan(number)]);

test('a folder is read to any depth, in a fixed order, with a word about what is passed over', async () => {
  const folder = scratchFolder({
    'in/b.txt': file(2),
    'in/a/deep': file(1),
    'in/README.md': '# Traces\nOf last week.',
    'in/new.jsonl': '',
    'in/.cache/old.json': file(8),
    'in/node_modules/x.json': file(9),
  });
  symlinkSync(join(folder, 'in'), join(folder, 'in/loop'));
  const read = await readPaths(folder, 'in');
  expect(namesIn(read)).toEqual(['step 1', 'step 2']);
  expect(read).toMatchObject({
    skipped: [],
    warnings: ['Passed over what holds no spans: in/README.md, in/new.jsonl.'],
  });
});

test('globs match files and folders, and a file is read once however often it is named', async () => {
  const folder = scratchFolder({ 'a.json': file(1), 'x/b.json': file(2), 'x/c.txt': file(3), 'd[1].log': file(4) });
  expect(namesIn(await readPaths(folder, '**/*.json', 'a.json', 'x/b.json'))).toEqual(['step 1', 'step 2']);
  expect(namesIn(await readPaths(folder, 'x*'))).toEqual(['step 2', 'step 3']);
  expect(namesIn(await readPaths(folder, 'd[1].log'))).toEqual(['step 4']);
});

test('among other files an empty or half-written one is no mistake, but a named one of another kind is', async () => {
  const folder = scratchFolder({ good: file(1), empty: '', half: file(2).slice(0, 30), notes: 'Hello' });
  expect(await readPaths(folder, 'good', 'empty', 'half')).toMatchObject({
    spans: [{ name: 'step 1' }],
    skipped: ['half:1: the JSON is cut off'],
    warnings: [expect.stringContaining('empty')],
  });
  await expect(readPaths(folder, 'good', 'notes')).rejects.toThrow('notes: it holds text that is not JSON');
});

test('a path that leads to no traces says why', async () => {
  const folder = scratchFolder({ 'traces.jsonl': file(1), 'docs/a.md': 'Hello', 'docs/b.json': '{"port":80}' });
  await expect(readPaths(folder, 'trace.jsonl')).rejects.toThrow('Did you mean "traces.jsonl"?');
  await expect(readPaths(folder, '*.pb')).rejects.toThrow('No file matches');
  await expect(readPaths(folder, 'docs')).rejects.toThrow(
    /a\.md holds text.*\n.*b\.json holds JSON with the key "port"/,
  );
});

test('a folder gives the same runs when earlier results lie in it', async () => {
  const cwd = scratchFolder(threeRunFiles());
  const score = async () => JSON.parse((await otelEval(['score', '.', '--json'], { cwd })).stdout);
  expect(await score()).toMatchObject({ runs: 3, input: { skippedRecords: 0 } });
  expect(await score()).toMatchObject({ runs: 3, input: { skippedRecords: 0 } });
});
