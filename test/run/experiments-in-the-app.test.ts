import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJson } from '../support/command.js';
import { CASES } from '../support/rag-traces.js';
import { suite } from './chatbot-server.js';
import { libraryBot } from './library-bot.js';

const botSuite = (bot = libraryBot) =>
  suite({ target: { module: 'bot.mjs' }, traces: undefined }, Object.values(CASES), { 'bot.mjs': bot });

test('a cached step is paid for once by each replica, and its hits stay out of the latency', async () => {
  const { run, results, cwd } = botSuite();
  const searches = () => readFileSync(join(cwd, 'searches.log'), 'utf8').trim().split('\n').length;
  const searchFigures = () => readJson(cwd, 'results/it/summary.json').steps.find(({ name }) => name === 'search');
  const env = { OTEL_EVAL_STEP_CACHE: '1' };

  await run(['--replicas', '2'], env);
  expect(searches()).toBe(6);
  expect(searchFigures().latency.count).toBe(6);

  await run(['--replicas', '3', '--param', 'keep=0'], env);
  expect(searches()).toBe(9);
  expect(searchFigures().latency.count).toBe(3);
  expect(results().map(({ rootCause }) => rootCause.step)).toEqual(Array(9).fill('rerank'));

  await run();
  expect(searches()).toBe(12);
});

test('a split gives sessions their values, by which they are scored and compared', async () => {
  const { run, results, cwd } = botSuite();
  await run(['--replicas', '30'], { SPLIT: '{"0":1,"1":1}' });
  const outcomes = new Set(results().map(({ parameters, status }) => `${parameters.keep} ${status}`));
  expect([...outcomes].sort()).toEqual(['0 fail', '1 pass']);
  const { stdout } = await otelEval(['compare', 'results/it@keep=0', 'results/it@keep=1'], { cwd });
  expect(stdout).toContain('3 fixed, 0 regressed');
});

test('a misspelt parameter is reported, since its values would all score alike', async () => {
  const { stderr } = await botSuite().run(['--param', 'kep=0,1', '--param', 'temperature=0']);
  expect(stderr.match(/^warning.*/gm)).toEqual([expect.stringContaining('parameter kep. Did you mean "keep"?')]);
});
