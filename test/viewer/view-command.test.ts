import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { project, serve, startView } from '../support/viewer.js';

test('it prints its address, serves the results folder and stops on Ctrl-C', async () => {
  const { folder, scoreAs } = project();
  await scoreAs('a');
  const { url, child, finished } = await startView(folder);
  expect(await (await fetch(`${url}api/workspace`)).json()).toMatchObject({
    experiments: [{ name: 'a' }],
    dataset: null,
  });
  child.kill('SIGINT');
  expect((await finished).status).toBe(0);
});

test('a missing folder and a taken port are the user’s to mend', async () => {
  const cwd = scratchFolder();
  expect(await otelEval(['view'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('results does not exist'),
  });
  const { port } = new URL((await serve({ folder: cwd })).url);
  expect(await otelEval(['view', '.', '--port', port], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port'),
  });
});
