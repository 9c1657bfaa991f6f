import { answerMetrics } from '../builtin/answer-metrics.js';
import { type ConcernedMetric, concernByName } from '../concern.js';
import { stepMetrics } from '../evidence/step-metrics.js';
import type { Metric } from '../metric.js';
import { budgets } from './agents/budgets.js';
import { toolMetrics } from './agents/tool-metrics.js';
import type { Definition } from './definition.js';
import { answerGrades } from './judged/answer-grades.js';
import { contextMetrics } from './judged/context.js';
import { crossExamination } from './judged/cross-examination.js';
import { embeddingMetrics } from './judged/embeddings.js';
import { errorReport } from './judged/error-report.js';
import { goalMetrics } from './judged/goals.js';
import { preference } from './judged/preference.js';
import { prometheus } from './judged/prometheus.js';
import { selfCheck } from './judged/self-check.js';
import { summaryMetrics } from './judged/summaries.js';
import { retrievalDefinitions } from './retrieval/retrieval-metrics.js';
import { jsonSchema } from './text/json-schema.js';
import { contains, exactMatch, regex } from './text/matches.js';
import { rougeL } from './text/rouge-l.js';

export interface Family {
  title: string;
  definitions: Definition[];
}

/** Every metric that has a name. `judged` are the seven that a judge scores unasked. */
export function catalogue(judged: Metric[]): Family[] {
  const tools = toolMetrics.map((metric) => asItIs(metric, 'where the case has tools', 'run'));
  return [
    { title: 'Built in', definitions: [...answerMetrics, ...stepMetrics].map((metric) => asItIs(metric, 'always')) },
    { title: 'Retrieval', definitions: retrievalDefinitions },
    { title: 'Text', definitions: [exactMatch, contains, regex, jsonSchema, rougeL] },
    { title: 'Agents', definitions: [...tools, ...budgets] },
    { title: "The judge's seven criteria", definitions: judged.map((metric) => asItIs(metric, 'with a judge')) },
    { title: 'Context, judged', definitions: contextMetrics },
    { title: 'Answer, judged', definitions: [...answerGrades, ...embeddingMetrics, preference] },
    { title: 'Hallucination, judged', definitions: [selfCheck, crossExamination] },
    { title: 'Conversation, judged', definitions: goalMetrics },
    { title: 'Summaries, judged', definitions: summaryMetrics },
    { title: 'Fine-tuned judges', definitions: [prometheus, errorReport] },
  ];
}

function asItIs(metric: ConcernedMetric, byDefault: string, measures?: Definition['measures']): Definition {
  const { target, measure, appliesTo, ...described } = metric;
  return {
    ...described,
    concern: metric.concern ?? concernByName(metric.name),
    measures: measures ?? (target === 'step' ? 'steps' : 'output'),
    byDefault,
    build: () => ({ measure, appliesTo }),
  };
}
