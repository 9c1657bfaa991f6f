import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, onTestFinished, test } from 'vitest';
import { JOURNAL_VERSION } from '../../evaluator/experiments/live/entries.js';
import { FORMAT_VERSION } from '../../evaluator/results/summary.js';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { startCollect } from '../support/collecting.js';
import { otelEval, readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { startJudgeServer } from '../support/judge-server.js';
import { linkPackage } from '../support/linked-package.js';
import { startView } from '../support/viewer.js';

const fixtures = join(repository, 'test/fixtures');
const RUNS = [
  { sessionId: 'early', question: 'When does the pool open?', answer: 'The pool opens at 7:00.' },
  { sessionId: 'late', question: 'How much is a day ticket?', answer: 'The pool opens at 7:00.' },
];
const LIVE = ['--score', '--results', 'live', '--dataset', 'questions.csv'];

function copyOf(format: string) {
  const folder = scratchFolder();
  cpSync(join(fixtures, format), folder, { recursive: true });
  return folder;
}

async function quietly(args: string[], cwd: string, env = {}) {
  const { status, stdout, stderr } = await otelEval(args, { cwd, env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringMatching(/warning/i) });
  return stdout;
}

describe.each(readdirSync(fixtures).filter((name) => name.startsWith('format-')))('%s', (format) => {
  test('view shows every run whole', async () => {
    const cwd = copyOf(format);
    const { url, output } = await startView(cwd);
    const get = async (path: string) => (await fetch(`${url}api/${path}`)).json();
    expect((await get('workspace')).experiments).toMatchObject([{ name: 'first', runs: 2, passRate: 0.5 }]);
    expect((await get('runs?experiment=first')).rows).toHaveLength(2);
    for (const stored of readJsonLines(cwd, 'results/first/results.jsonl')) {
      expect((await get(`run?experiment=first&id=${stored.runId}`)).run).toMatchObject(stored);
    }
    expect(output.stderr).not.toMatch(/warning/i);
  });

  test('score reads what collect wrote, and compare pairs the results with the stored ones', async () => {
    const cwd = copyOf(format);
    await quietly(['score', 'traces.jsonl', '--dataset', 'questions.csv', '--out', 'results/today'], cwd);
    const today = readJsonLines(cwd, 'results/today/results.jsonl');
    expect(today).toMatchObject(RUNS);
    // Labels find their runs and steps by these.
    const ids = (runs) => runs.map(({ runId, steps }) => [runId, steps.map((step) => step.spanId)]);
    expect(ids(today)).toEqual(ids(readJsonLines(cwd, 'results/first/results.jsonl')));

    const comparison = await otelEval(['compare', 'results/first', 'results/today', '--json'], { cwd });
    const { cases, changes } = JSON.parse(comparison.stdout);
    expect(cases).toMatchObject({ paired: 2, onlyInBaseline: 0, onlyInCandidate: 0 });
    expect(changes).toContainEqual(expect.objectContaining({ name: 'pass_rate', baseline: 0.5 }));
  });

  test('calibrate meets the scores with the labels', async () => {
    const { metrics } = JSON.parse(await quietly(['calibrate', 'results/first', '--json'], copyOf(format)));
    expect(metrics.slice(0, 2)).toMatchObject([
      { metric: 'overall', labels: 2, confusion: { truePasses: 1, trueFails: 1 } },
      { metric: 'correctness', labels: 1, confusion: { trueFails: 1 } },
    ]);
  });

  test('export sends every stored evaluation', async () => {
    const cwd = copyOf(format);
    const { url, requests } = await startHttpStandIn();
    await quietly(['export', 'results/first', url], cwd);
    const stored = readJsonLines(cwd, 'results/first/evaluations.otlp.jsonl').flatMap(
      (line) => decodeOtlpJson(line).spans,
    );
    expect(stored).not.toEqual([]);
    expect(requests.flatMap(({ body }) => decodeOtlpJson(String(body)).spans)).toEqual(stored);
  });

  test("a reply in the judge's cache is used", async () => {
    const cwd = copyOf(format);
    const judge = await startJudgeServer();
    onTestFinished(judge.close);
    const scoring = ['score', 'traces.jsonl', '--config', 'judged.yaml', '--out'];
    const entriesIn = (folder: string) => globSync('*/*.json', { cwd: join(cwd, folder), absolute: true });
    // A key holds the judge's address, whose port differs each time, so the stored reply takes the place of today's.
    await quietly([...scoring, 'asked'], cwd, judge.env);
    cpSync(entriesIn('judge-cache')[0], entriesIn('.otel-eval/judge-cache')[0]);
    await quietly([...scoring, 'recalled'], cwd, judge.env);
    expect(judge.requests).toHaveLength(1);
    expect(readJsonLines(cwd, 'recalled/results.jsonl')[0].scores).toContainEqual(
      expect.objectContaining({ metric: 'polite', value: 1, explanation: 'A reply from the first release.' }),
    );
  });

  test('the step cache is replayed', async () => {
    const cwd = linkPackage(copyOf(format));
    const runApp = async () => (await startProgram(process.execPath, ['app.mjs'], { cwd }).finished).stdout;
    expect(await runApp()).toBe(RUNS.map(({ answer }) => `${answer}\n`).join(''));
    rmSync(join(cwd, 'step-cache'), { recursive: true });
    expect(await runApp()).toContain('Searching for');
  });

  test('live scoring goes on from the journal alone', async () => {
    const cwd = copyOf(format);
    rmSync(join(cwd, 'traces.jsonl'));
    const collect = await startCollect(LIVE, { cwd });
    expect(await collect.stop()).toMatchObject({ status: 0, stderr: expect.stringContaining('Going on from') });
    expect(readJsonLines(cwd, 'live/results.jsonl')).toMatchObject(RUNS);
  });
});

describe('a newer version is refused, and its file is left as it is', () => {
  const SUMMARY = 'results/first/summary.json';
  const scoring = ['score', 'traces.jsonl', '--dataset', 'questions.csv'];

  function withNewer(file: string, version: RegExp) {
    const cwd = copyOf(`format-${FORMAT_VERSION}`);
    const read = () => readFileSync(join(cwd, file), 'latin1');
    const newer = read().replace(version, (digit) => String(Number(digit) + 1));
    writeFileSync(join(cwd, file), newer, 'latin1');
    return { cwd, expectUnchanged: () => expect(read()).toBe(newer) };
  }
  const FORMAT = /(?<="formatVersion": ?)\d/;

  test.each([
    [SUMMARY, ['compare', 'results/first', 'results/first']],
    [SUMMARY, ['calibrate', 'results/first']],
    [SUMMARY, ['export', 'results/first', '--copy', 'traces.jsonl']],
    [SUMMARY, [...scoring, '--baseline', 'results/first']],
    ['results/labels.jsonl', ['calibrate', 'results/first']],
  ])('%s, by %j', async (file, args) => {
    const { cwd, expectUnchanged } = withNewer(file, FORMAT);
    const { status, stderr } = await otelEval(args, { cwd });
    expect(stderr).toMatch(/has format version \d.*Upgrade otel-eval/s);
    expect(status).toBe(2);
    expectUnchanged();
  });

  test('by view', async () => {
    const { url } = await startView(withNewer(SUMMARY, FORMAT).cwd);
    for (const path of ['workspace', 'summary?experiment=first']) {
      expect(await (await fetch(`${url}api/${path}`)).text()).toContain('Upgrade otel-eval');
    }
  });

  test('the journal, by collect', async () => {
    const { cwd, expectUnchanged } = withNewer('live/.live-journal', new RegExp(`(?<="version":)${JOURNAL_VERSION}`));
    const { status, stderr } = await otelEval(['collect', '--port', '0', ...LIVE], { cwd });
    expect(stderr).toMatch(/version of otel-eval.*--results/s);
    expect(status).toBe(2);
    expectUnchanged();
  });
});
