import { onTestFinished, vi } from 'vitest';
import type { Judge } from '../../evaluator/judges/judge.js';
import { type JudgeControl, type JudgeSettings, openJudge } from '../../evaluator/judges/open-judge.js';
import { coreJudgedMetrics, type JudgingSettings } from '../../evaluator/metrics/judged/core-metrics.js';
import { gradeSchema } from '../../evaluator/metrics/judged/grade.js';
import type { Metric, Subject } from '../../evaluator/metrics/metric.js';
import { type Script, startJudgeServer } from '../support/judge-server.js';
import { aRun } from '../support/runs.js';

/** A server for one test, with every provider's variables pointing at it. */
export async function serve(script?: Script, options?: Parameters<typeof startJudgeServer>[1]) {
  const server = await startJudgeServer(script, options);
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await server.close();
  });
  return server;
}

export async function judgeOf(
  provider: string,
  settings: Partial<JudgeSettings> = {},
  control: Partial<JudgeControl> = {},
) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const judge = await openJudge({ name: `${provider}:judge`, cache: false, ...settings }, { warn, ...control });
  return Object.assign(judge, { warnings });
}

export async function scriptedJudge(provider: string, script?: Script, settings?: Partial<JudgeSettings>) {
  const { requests } = await serve(script);
  return { requests, judge: await judgeOf(provider, settings) };
}

export const aQuestion = (answer = 'Ferries leave hourly.') => ({
  name: 'grade',
  instructions: 'Grade the answer.',
  material: { answer },
  schema: gradeSchema,
});

export const GOOD = { reasoning: 'Sound.', score: 4 };
export const AT_ONCE = { 'retry-after': '0' };

export const TIMETABLE =
  'The island ferry leaves the north pier at a quarter past each hour, from six until "last light".';
export const FARES =
  'A return ticket on the island ferry costs nine crowns, and children under five travel for nothing.';

export function ferryRun(fields: Parameters<typeof aRun>[0] = {}) {
  const question = 'When does the ferry leave?';
  const documents = [
    { id: 'timetable', text: TIMETABLE },
    { id: 'fares', text: FARES },
  ];
  const prompt = `Use these notes.\n${TIMETABLE}\n${question}`;
  return aRun({
    question,
    steps: [
      { name: 'search', kind: 'retrieval', input: question, output: JSON.stringify(documents), documents },
      { name: 'rerank', kind: 'rerank', input: question, inputDocuments: documents, documents: documents.slice(0, 1) },
      {
        name: 'write',
        kind: 'llm',
        input: prompt,
        messages: [{ role: 'user', text: prompt }],
        output: 'At a quarter past each hour. Dogs ride free.',
      },
    ],
    ...fields,
  });
}

type Given = Partial<Subject> & Pick<Subject, 'run'>;

/** Outcomes by `metric` or `step/metric`; a throw is `{ error }`. */
export async function measureAll(metrics: Metric[], given: Given) {
  const answer: Subject = { output: given.run.answer, expected: given.case?.references ?? [], ...given };
  const subjects = [answer, ...given.run.steps.map((step) => ({ ...answer, step, output: step.output, expected: [] }))];
  const outcomes = subjects.flatMap((subject) =>
    metrics
      .filter((metric) => (metric.target === 'step') === Boolean(subject.step) && metric.appliesTo?.(subject) !== false)
      .map(async (metric) => [
        subject.step ? `${subject.step.name}/${metric.name}` : metric.name,
        await (async () => metric.measure(subject))().catch((error) => ({ error: error.message })),
      ]),
  );
  return Object.fromEntries(await Promise.all(outcomes));
}

export const judgeRun = (judge: Judge, given: Partial<Subject> = {}, settings: JudgingSettings = {}) =>
  measureAll(coreJudgedMetrics(settings), { run: ferryRun(), judge, ...given });
