import { z } from 'zod';
import type { TargetSettings } from '../../experiments/run/run-settings.js';
import type { GradedExamples } from '../../metrics/judged/graded-examples.js';
import { judgeSchema, judgingSchema, rubricSchema } from './judge.js';
import { metricsSchema } from './metrics.js';
import { reviewSchema } from './review.js';
import { parametersSchema, targetSchema, tracesSchema } from './run.js';
import { exportSchema, jaegerUrlSchema, liveSchema, queueSchema, sourceSchema } from './stack.js';

const path = z.string().min(1);
const share = z.number().min(0).max(1, 'Scores run from 0 to 1: 80% is 0.8, and 4 on a scale of 1 to 5 is 0.75.');
const attributeNames = z.union([z.string().min(1), z.array(z.string().min(1))]).optional();

const attributesSchema = z
  .strictObject({
    input: attributeNames.describe("The attribute that holds a step's input, or several to try in order."),
    output: attributeNames.describe("The attribute that holds a step's output, or several to try in order."),
    sessionId: attributeNames.describe('The attribute that holds the session id, or several to try in order.'),
    questionSpan: z.string().optional().describe('The name of the span whose input is the question.'),
    answerSpan: z.string().optional().describe('The name of the span whose output is the answer.'),
  })
  .describe('For an app with attributes of its own. What is named here is tried before any dialect.');

export const configurationSchema = z.strictObject({
  dataset: path.optional().describe('The file of cases: CSV, TSV, xlsx, JSON, JSON lines or YAML.'),
  datasetEncoding: z.string().optional().describe("The dataset's code page, where it cannot be told: windows-1250."),
  resultsDir: path.optional().describe('The folder that receives a folder for each experiment. By default, results.'),
  tags: z.array(z.string().min(1)).optional().describe('Only the cases with these tags, each NAME or NAME=VALUE.'),
  target: targetSchema.optional(),
  traces: tracesSchema.optional(),
  parameters: parametersSchema.optional(),
  replicas: z.int().positive().optional().describe('How many times otel-eval run asks each case. Once by default.'),
  attributes: attributesSchema.optional(),
  source: sourceSchema.optional(),
  sample: share.gt(0).optional().describe('The share of sessions to score, picked stably by session id.'),
  threads: z
    .int()
    .positive()
    .optional()
    .describe('How many threads score. By default it follows from the size of the input and the number of cores.'),
  judge: z
    .union([z.string().min(1), judgeSchema])
    .optional()
    .describe('PROVIDER:MODEL, or that as name with further settings.'),
  ...judgingSchema.shape,
  gradedExamples: path
    .optional()
    .describe('A file of outputs that people graded, which the judge is shown. calibrate --examples writes it.'),
  metrics: metricsSchema.optional(),
  rubrics: z.array(rubricSchema).optional().describe('Metrics of your own, each a question that the judge answers.'),
  metricModules: z.array(path).optional().describe('TypeScript or JavaScript files that export metrics of your own.'),
  thresholds: z
    .record(z.string(), share)
    .optional()
    .describe("The least passing value by metric. A metric that is named here decides a run's status."),
  min: z
    .record(z.string(), share)
    .optional()
    .describe('Gates: the least mean by pass_rate, METRIC or STEP.METRIC. A failed gate exits 1.'),
  baseline: path.optional().describe('A gate: an earlier experiment that the pass rate must not regress from.'),
  maxDrop: share.optional().describe('The fall that fails that gate even where it may be chance. 0.05 by default.'),
  review: reviewSchema.optional(),
  live: liveSchema.optional(),
  queue: queueSchema.optional(),
  export: exportSchema.optional(),
  jaegerUrl: jaegerUrlSchema.optional(),
});

export type WrittenConfiguration = z.infer<typeof configurationSchema>;

export type Configuration = Omit<WrittenConfiguration, 'target' | 'gradedExamples'> & {
  target?: TargetSettings;
  gradedExamples?: GradedExamples;
};
