import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { calibrate } from '../../evaluator/experiments/calibrate/calibrate.js';
import { score } from '../../evaluator/index.js';
import { serve } from '../judges/harness.js';
import { otelEval, readJson, scratchFolder } from '../support/command.js';
import { LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';

const CASES = 40;
const judge = { name: 'openai:judge', cache: false };
const rubrics = [{ name: 'polite', question: 'Is it polite?' }];
// biome-ignore lint/suspicious/noTemplateCurlyInString: an answer that names a variable must stay as it is
const CURT = 'Look it up. ${OPENAI_API_KEY}';
const isCurt = (n: number) => n % 4 > 0;

/** People fail the curt answers. The scripted judge passes them, unless it is shown an example. */
async function scored() {
  const server = await serve(({ material, fitting }) => {
    if (!material.answer?.includes('Look it up') || !Object.keys(material).some((label) => label.startsWith('example')))
      return;
    return {
      json: fitting.verdict
        ? { ...fitting, verdict: 'no' }
        : { ...fitting, coherence: { reasoning: 'Curt.', score: 2 } },
    };
  });
  const numbers = Array.from({ length: CASES }, (_, n) => n);
  const spans = numbers.flatMap((n) =>
    ragTrace({
      trace: `t${n}`,
      session: `s${n}`,
      from: n * 200,
      question: `Is room ${n} free?`,
      kept: [LIBRARY.rooms],
      answer: isCurt(n) ? CURT : undefined,
    }),
  );
  const cwd = scratchFolder({
    'traces.jsonl': otlpLine(spans),
    'labels.csv': `session,label,note\n${numbers.map((n) => `s${n},${isCurt(n) ? 'fail,Rude.' : 'pass,'}`).join('\n')}`,
  });
  await score({ sources: join(cwd, 'traces.jsonl'), out: join(cwd, 'out'), judge, rubrics });
  server.requests.length = 0;
  const file = join(cwd, 'examples.yaml');
  const taught = (metric: string, settings = {}, dryRun = false) =>
    calibrate(
      join(cwd, 'out'),
      { labels: join(cwd, 'labels.csv'), metric, teach: { file, settings: { judge, rubrics, ...settings } } },
      { warn() {}, dryRun },
    );
  return { ...server, cwd, file, taught };
}

test('disagreements become examples that the configuration uses, and the gain is measured on other cases', async () => {
  const { cwd, env, file, requests } = await scored();
  const args = ['calibrate', 'out', '--labels', 'labels.csv', '--metric', 'coherence', '--examples', 'examples.yaml'];
  const { status, stdout, stderr } = await otelEval([...args, '--judge', 'openai:judge'], { cwd, env });
  expect(status, stderr).toBe(0);
  expect(stdout).toContain('Added 6 examples for coherence to examples.yaml');
  expect(stdout).toMatch(/coherence +\d+ +\d\d?% +100% .* better\n/);

  const { coherence } = parse(readFileSync(file, 'utf8'));
  expect(coherence[0]).toMatchObject({ output: CURT, grade: '3 or less', reason: 'Rude.' });
  const judgedAgain = new Set(requests.map(({ material }) => material.question));
  expect(requests).toHaveLength(judgedAgain.size * 2);
  expect(coherence.filter(({ question }) => judgedAgain.has(question))).toEqual([]);
  expect(requests.filter(({ system }) => system.includes('Look it up'))).toEqual([]);

  writeFileSync(join(cwd, 'otel-eval.yaml'), 'judge: openai:judge\ngradedExamples: examples.yaml\n');
  expect(await otelEval(['score', 'traces.jsonl', '--out', 'again'], { cwd, env })).toMatchObject({ status: 0 });
  const [before, after] = ['out', 'again'].map((folder) => readJson(cwd, folder, 'summary.json'));
  expect([before.statuses.fail, after.statuses.fail]).toEqual([0, 30]);
  expect(after.judge.promptHash).not.toBe(before.judge.promptHash);
  expect(JSON.stringify(requests.map(({ body }) => body))).not.toContain(env.OPENAI_API_KEY);
});

test('a rubric learns too, a dry run costs nothing, and what the file held stays', async () => {
  const { cwd, file, requests, taught } = await scored();
  const { examples: estimate } = await taught('polite', {}, true);
  expect([requests.length, existsSync(file)]).toEqual([0, false]);

  const earlier = '# Ours.\nsafety:\n  - output: Run.\n    grade: 5\n';
  writeFileSync(file, earlier);
  const { examples } = await taught('polite');
  expect(examples.gains).toMatchObject([{ metric: 'polite', candidate: 1, verdict: 'higher' }]);
  expect(requests).toHaveLength(estimate.judge.calls);
  const written = readFileSync(file, 'utf8');
  expect(written.startsWith(earlier)).toBe(true);
  expect(parse(written).polite[0].grade).toBe('no');

  const { examples: again } = await taught('polite', { gradedExamples: parse(written) });
  expect(again).toMatchObject({ added: {}, judge: null });
  expect(readFileSync(file, 'utf8')).toBe(written);

  const { examples: unmeasured } = await taught('groundedness', { judge: undefined });
  expect(unmeasured.remarks).toEqual(['The gain was not measured: add --judge openai:judge.']);
  expect(parse(readFileSync(file, 'utf8')).groundedness[0].context).toBe(LIBRARY.rooms.content);

  await expect(taught('faithfulness')).rejects.toThrow('needs labels for a core judged metric');
  writeFileSync(join(cwd, 'examples.yaml'), 'judge: openai:judge\n');
  await expect(taught('polite')).rejects.toThrow('is not a file of graded examples');
});
