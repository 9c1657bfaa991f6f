import type { JudgeSettings } from '../../judges/judge-settings.js';
import type { Choice } from '../../metrics/catalogue/options.js';
import type { ScoreSettings } from '../score/score-settings.js';

/**
 * Every key has to be listed, so that a new setting does not compile until it is decided. It travels if it shapes a
 * run's result, and is no key, address, path or code. Both sides keep only those that travel.
 */
type Travels<Settings> = Record<keyof Settings, boolean>;

function travelling<Table extends Record<string, boolean>>(
  table: Table,
): { [Key in keyof Table]: Table[Key] extends true ? Key : never }[keyof Table][] {
  return Object.keys(table).filter((key) => table[key]) as never[];
}

export const SCORING_KEYS = travelling({
  attributes: true,
  rubrics: true,
  thresholds: true,
  sample: true,
  workflow: true,
  policies: true,
  prompts: true,
  eachStepAlone: true,
  gradedExamples: true,
  // These go in another form.
  judge: false,
  metrics: false,
  metricModules: false,
  dataset: false,
  // Only the coordinator has a use for these.
  datasetEncoding: false,
  tags: false,
  min: false,
  baseline: false,
  maxDrop: false,
  threads: false,
  jaegerUrl: false,
} satisfies Travels<ScoreSettings>);

export const JUDGE_KEYS = travelling({
  name: true,
  concurrency: true,
  requestsPerMinute: true,
  timeoutSeconds: true,
  retries: true,
  maxOutputTokens: true,
  contextTokens: true,
  cache: true,
  budget: true,
  prices: true,
  onlyChosen: true,
  baseUrl: false,
  apiKey: false,
  region: false,
} satisfies Travels<JudgeSettings>);

export const CHOICE_KEYS = travelling({
  name: true,
  steps: true,
  threshold: true,
  as: true,
  k: true,
  text: true,
  pattern: true,
  ignoreCase: true,
  absent: true,
  maxMs: true,
  maxTokens: true,
  criterion: true,
  levels: true,
  // A schema is compiled to code, even where it is written inline.
  schema: false,
  against: false,
  model: false,
  embeddings: false,
  examinee: false,
} satisfies Travels<Choice>);
