import { appendFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rotate } from '../../evaluator/experiments/collect/rotation.js';
import { FileFollower, type Position } from '../../evaluator/experiments/live/file-follower.js';
import { scratchFolder } from '../support/command.js';

function follow(path: string, from?: Position) {
  const state = { position: from, warnings: [] as string[] };
  const follower = new FileFollower(path, from, (message) => state.warnings.push(message));
  onTestFinished(() => follower.close());
  async function rest() {
    const lines: string[] = [];
    for (let read = await follower.read(); read; read = await follower.read()) {
      lines.push(...read.lines.filter(Boolean));
      state.position = read.position;
    }
    return lines;
  }
  return { state, rest };
}

const newFile = () => join(scratchFolder(), 'traces.jsonl');

test('holds back a line until it is whole, however long', async () => {
  const path = newFile();
  const { rest } = follow(path);
  expect(await rest()).toEqual([]);
  const long = 'é'.repeat(3_000_000);
  writeFileSync(path, `one\n${long}`);
  expect(await rest()).toEqual(['one']);
  appendFileSync(path, '\n');
  expect(await rest()).toEqual([long]);
});

test('reads each line once through rotations, with or without a restart, where the files begin alike', async () => {
  const path = newFile();
  const running = follow(path);
  writeFileSync(path, 'same\n');
  await running.rest();
  const restarted = follow(path, running.state.position);
  for (const text of ['a\n', 'same\nb\n', 'same\ntorn']) {
    appendFileSync(path, text);
    await rotate(path, { maxBytes: 1 });
  }
  writeFileSync(path, 'c\n');
  for (const { rest } of [running, restarted]) expect(await rest()).toEqual(['a', 'same', 'b', 'same', 'torn', 'c']);
  expect(await follow(path, restarted.state.position).rest()).toEqual([]);
});

test('goes on with the new file after the old one is moved, emptied or deleted', async () => {
  const path = newFile();
  const { rest, state } = follow(path);
  writeFileSync(path, 'a\n');
  await rest();
  appendFileSync(path, 'b\n');
  renameSync(path, `${path}.old`);
  writeFileSync(path, 'c\n');
  expect(await rest()).toEqual(['b', 'c']);
  writeFileSync(path, 'longer\n');
  expect(await rest()).toEqual(['longer']);

  rmSync(path);
  writeFileSync(path, 'another file\n');
  const restarted = follow(path, state.position);
  expect(await restarted.rest()).toEqual(['another file']);
  expect(restarted.state.warnings).toEqual([expect.stringContaining('is gone')]);
});
