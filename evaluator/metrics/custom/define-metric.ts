import { inspect } from 'node:util';
import type { Case } from '../../datasets/case.js';
import { SHORTENED_NOTE } from '../../judges/judge.js';
import type { Run, Step } from '../../runs/run.js';
import type { Attributes } from '../../spans/span.js';
import { answerContext } from '../evidence/answer-context.js';
import { NO_JUDGE, noOutput } from '../judged/lacking.js';
import type { Metric, Outcome, Subject } from '../metric.js';
import { checkDefinition } from './check-definition.js';
import { deadline, type InTime } from './deadline.js';
import { type MetricJudge, metricJudge } from './metric-judge.js';
import { placement } from './placement.js';

export interface MetricInput {
  /** The answer, or the step's output. */
  output: string;
  /** The case's references, or what it expects of the step. */
  expected: string[];
  /** The passages that reached the step that wrote the answer. */
  context: string[];
  /** What the step logged; for the answer, what all the steps logged, the later over the earlier. */
  values: Attributes;
  run: Run;
  /** Absent where the answer is measured. */
  step?: Step;
  case?: Case;
  judge: MetricJudge;
}

/** A value is from 0 to 1, and higher is better; true is 1. */
export type MetricResult =
  number | boolean | { value: number | boolean; explanation?: string; raw?: number } | { skipped: string };

export interface MetricDefinition {
  name: string;
  description?: string;
  /** The names of the steps that it measures, in place of the answer. */
  steps?: string[];
  /** Where one of these is lacking, the score is skipped and `measure` is not called. */
  needs?: ('reference' | 'context' | 'judge')[];
  /** False to be called, with an empty `output`, where the trace holds none. */
  needsOutput?: boolean;
  /** The least value that passes. Without one, the metric informs and neither passes nor fails. */
  threshold?: number;
  /** How long `measure` may keep the scoring waiting, but for the judge. 60 by default. */
  timeoutSeconds?: number;
  measure(input: MetricInput): MetricResult | Promise<MetricResult>;
}

/** In the global registry, since a user's module may import another copy of this package. */
const DEFINED = Symbol.for('otel-eval.metric');

export function isDefinedMetric(value: unknown): value is Metric {
  return typeof value === 'object' && value !== null && DEFINED in value;
}

/** Makes a metric of a function. A mistake in the definition throws here; one in `measure` gives an `error` score. */
export function defineMetric(definition: MetricDefinition): Metric {
  checkDefinition(definition);
  const { name, description = 'A metric of your own.', steps, needs = [], threshold, timeoutSeconds = 60 } = definition;
  const inTime = deadline(timeoutSeconds);
  const metric: Metric = {
    name,
    description,
    ...placement(steps),
    needs,
    ...(needs.includes('judge') && { calls: 'as many as its function makes' }),
    threshold,
    measure: (subject) => measure(definition, subject, inTime),
  };
  return Object.assign(metric, { [DEFINED]: true });
}

async function measure(definition: MetricDefinition, subject: Subject, inTime: InTime): Promise<Outcome> {
  const { run, step, output, expected } = subject;
  const { needs = [], needsOutput = true } = definition;
  if (output === null && needsOutput) return noOutput(subject);
  if (needs.includes('judge') && !subject.judge) return NO_JUDGE;
  if (needs.includes('reference') && expected.length === 0) return { skipped: 'There is no reference.' };
  const context = answerContext(run);
  if (needs.includes('context') && context.length === 0) return { skipped: 'There is no context.' };
  let shortened = false;
  const judge = metricJudge(subject, needs.includes('judge') ? subject.judge : undefined, () => {
    shortened = true;
  });
  const values = Object.fromEntries((step ? [step] : run.steps).flatMap((each) => Object.entries(each.values ?? {})));
  const input = {
    output: output ?? '',
    expected: [...expected],
    context: [...context],
    values,
    run,
    step,
    case: subject.case,
  };
  const result = await inTime((untimed) =>
    definition.measure({
      ...input,
      judge: { grade: (...given) => untimed(judge.grade(...given)), ask: (question) => untimed(judge.ask(question)) },
    }),
  );
  const outcome = outcomeOf(result);
  return shortened && 'value' in outcome
    ? { ...outcome, explanation: `${outcome.explanation} ${SHORTENED_NOTE}` }
    : outcome;
}

/** JavaScript holds no one to `MetricResult`, and a forgotten `return` must not become a 0. */
function outcomeOf(result: unknown): Outcome {
  const fields: Record<string, unknown> =
    typeof result === 'object' && result !== null ? { ...result } : { value: result };
  const { value, explanation, raw, skipped } = fields;
  if (typeof skipped === 'string') return { skipped };
  if (typeof value !== 'number' && typeof value !== 'boolean') {
    const shown = inspect(result, {
      depth: 0,
      maxStringLength: 40,
      maxArrayLength: 3,
      breakLength: Number.POSITIVE_INFINITY,
    });
    throw new Error(
      `measure returned ${shown}. Return a number from 0 to 1, a boolean, { value, explanation } or { skipped: reason }.`,
    );
  }
  return {
    value: Number(value),
    ...(typeof raw === 'number' && Number.isFinite(raw) && { raw }),
    explanation: String(explanation ?? `The metric's function returned ${value}.`),
  };
}
