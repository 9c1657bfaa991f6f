import type { Case } from '../../evaluator/datasets/case.js';
import { diagnose } from '../../evaluator/diagnosis/diagnose.js';
import { applyMetric } from '../../evaluator/metrics/apply-metric.js';
import { answerMetrics } from '../../evaluator/metrics/builtin/answer-metrics.js';
import { stepMetrics } from '../../evaluator/metrics/evidence/step-metrics.js';
import type { Score } from '../../evaluator/metrics/score.js';
import type { Document, Run, Step } from '../../evaluator/runs/run.js';
import { aCase, aRun } from './runs.js';

export const LAPTOPS = {
  id: 'laptops.md',
  text: 'Equipment is ordered by the office team. New staff get a laptop on day one. Chargers are kept at reception.',
};
export const PAY = {
  id: 'pay.md',
  text: 'Salaries are paid on the 25th of each month. Payslips appear in the portal.',
};
export const PARKING = {
  id: 'parking.md',
  text: 'The car park opens at six. Bicycles go in the shed behind the canteen.',
};
export const LEAVE = {
  id: 'leave.md',
  text: 'Staff have 28 days of holiday a year. Managers approve requests within a week.',
};

export const QUESTION = 'When do I get my laptop, and when are salaries paid?';
export const REFERENCE = 'New staff get a laptop on day one. Salaries are paid on the 25th of each month.';
export const HALF_ANSWER = 'Salaries are paid on the 25th of each month.';

/** A step's `parent` is another step's name; `alongside` starts it with the step before it. */
export type Sketch = Partial<Step> & { parent?: string; alongside?: boolean };

const textOf = (documents: Document[]) => documents.map(({ text }) => text).join('\n\n');

export const search = (documents: Document[], fields: Sketch = {}): Sketch => ({
  name: 'search',
  kind: 'retrieval',
  documents,
  output: textOf(documents),
  ...fields,
});
export const rerank = (documents: Document[], fields: Sketch = {}) =>
  search(documents, { name: 'rerank', kind: 'rerank', ...fields });
export const answer = (output: string, fields: Sketch = {}): Sketch => ({
  name: 'answer',
  kind: 'llm',
  output,
  ...fields,
});
export const tool = (
  name: string,
  toolArguments: Step['toolArguments'],
  output: string | null,
  fields: Sketch = {},
): Sketch => ({
  name,
  kind: 'tool',
  toolName: name,
  toolArguments,
  input: JSON.stringify(toolArguments),
  output,
  ...fields,
});

export function prompt(documents: Document[], question = QUESTION): Sketch {
  const text = `Answer from the context.\n\nContext:\n${textOf(documents)}\n\nQuestion: ${question}`;
  return { input: text, messages: [{ role: 'user', text }] };
}

/** A run of the sketched steps, in which a parent lasts as long as its children. */
export function runOf(sketches: Sketch[], fields: Partial<Omit<Run, 'steps'>> = {}): Run {
  const run = aRun({ question: QUESTION, ...fields, steps: sketches.map(({ parent, alongside, ...step }) => step) });
  const latest = new Map<string, Step>();
  const parents = new Map<Step, Step>();
  run.steps.forEach((step, index) => {
    const { parent = '', alongside } = sketches[index] ?? {};
    const [before, outer] = [run.steps[index - 1], latest.get(parent)];
    if (alongside && before) Object.assign(step, { startNs: before.startNs, endNs: before.endNs });
    if (outer) parents.set(step, outer);
    step.parentSpanId = outer?.spanId;
    latest.set(step.name, step);
  });
  for (const [step, outer] of [...parents].reverse()) if (step.endNs > outer.endNs) outer.endNs = step.endNs;
  return run;
}

export function judged(metric: string, passed: boolean, explanation = 'As the judge saw it.'): Score {
  return { metric, status: 'scored', value: Number(passed), passed, explanation, judge: 'openai:stand-in' };
}

export const subjectOf = (run: Run, expected: Partial<Case> | null = {}) => {
  const testCase = expected ? aCase({ question: run.question ?? '', references: [REFERENCE], ...expected }) : undefined;
  return { run, case: testCase, output: run.answer, expected: testCase?.references ?? [] };
};

interface Judged {
  failed?: Score[];
  /** By step name. */
  steps?: Record<string, Score[]>;
}

/** Scores the answer with the built-in metrics, and diagnoses it. `expected` is null for a run with no case. */
export async function causeOf(run: Run, expected: Partial<Case> | null = {}, { failed, steps = {} }: Judged = {}) {
  const subject = subjectOf(run, expected);
  const metrics = answerMetrics.filter((metric) => metric.appliesTo?.(subject) ?? true);
  const scores = await Promise.all(metrics.map((metric) => applyMetric(metric, subject)));
  const deciding = subject.expected.length > 0 ? ['correctness', 'refusal_correctness'] : ['faithfulness'];
  failed ??= scores.filter(({ metric, passed }) => passed === false && deciding.includes(metric));
  if (failed.length === 0 && run.error === undefined) throw new Error('The run did not fail.');
  const stepScores = new Map(
    run.steps.map((step) => [step.spanId, new Map(Object.entries(steps)).get(step.name) ?? []]),
  );
  const diagnosis = diagnose({ subject, failed, scores, stepScores });
  return 'rootCause' in diagnosis ? diagnosis.rootCause : diagnosis;
}

/** The step metrics that apply to a step, by name. */
export async function scoresOf(run: Run, name: string, expected: Partial<Case> | null = {}) {
  const step = run.steps.find((candidate) => candidate.name === name);
  const subject = { ...subjectOf(run, expected), step, output: step?.output ?? null };
  const metrics = stepMetrics.filter((metric) => metric.appliesTo?.(subject) ?? true);
  const scores = await Promise.all(metrics.map((metric) => applyMetric(metric, subject)));
  return Object.fromEntries(scores.map((score) => [score.metric, score]));
}
