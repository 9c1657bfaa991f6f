import { answerMetrics } from '../../evaluator/metrics/builtin/answer-metrics.js';
import type { Measurement, Skipped } from '../../evaluator/metrics/metric.js';
import type { Turn } from '../../evaluator/runs/run.js';
import { aCase, aRun } from './runs.js';

interface Exchange {
  question?: string;
  answer: string | null;
  references?: string[];
  contexts?: string[];
  truncated?: boolean;
  history?: Turn[];
}

/** What a built-in metric makes of an answer that was written from some retrieved passages. */
export function measure(
  name: string,
  { question, answer, references = [], contexts = [], truncated, history = [] }: Exchange,
) {
  const documents = contexts.map((text) => ({ text }));
  const steps = [
    { kind: 'retrieval' as const, documents, truncated },
    { kind: 'llm' as const, output: answer },
  ];
  const subject = {
    run: aRun({ question: question ?? null, history, steps }),
    case: aCase({ references }),
    output: answer,
    expected: references,
  };
  return answerMetrics.find((metric) => metric.name === name).measure(subject) as Partial<Measurement & Skipped>;
}
