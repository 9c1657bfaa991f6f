import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { startHttpStandIn } from '../support/http-stand-in.js';

const CSV = 'question,reference\n';

test.each([
  ['--port 70000', 'Write a port'],
  ['--port 0 --rotate 100', 'Write a size with its unit'],
  ['--port 0 --keep 3', '--keep needs --rotate'],
  ['--port 0 --token=', 'The token is empty'],
  ['--port 0 --forward localhost:4318', 'is not an http:// or https:// address'],
  ['--port 0 --out .', 'Cannot write .'],
  ['--port 0 --out cases.csv', 'something other than JSON lines'],
  ['--port 0 --host 127.0.0.1:4000', 'Give the port to --port'],
  ['--port BUSY', 'Choose another --port'],
  ['--port BUSY --forward http://localhost:BUSY', 'names this receiver itself'],
])('collect %s exits 2 and says: %s', async (args, message) => {
  const busy = new URL((await startHttpStandIn()).url).port;
  const cwd = scratchFolder({ 'cases.csv': CSV });
  const result = await otelEval(['collect', ...args.replaceAll('BUSY', busy).split(' ')], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, 'cases.csv'), 'utf8')).toBe(CSV);
});
