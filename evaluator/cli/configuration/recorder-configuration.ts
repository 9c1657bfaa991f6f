import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { warn } from '../terminal.js';
import type { ConfigurationFile } from './configuration-file.js';
import { pythonPolicies } from './python-policies.js';
import { headersSchema } from './run.js';
import type { Configuration } from './schema.js';
import { textOf } from './text-of.js';

const text = z.string().min(1);
const pause = z.number().nonnegative().nullish();

const recorderSchema = z.discriminatedUnion('type', [
  z.looseObject({ type: z.literal('local_json'), settings: z.looseObject({ filepath: text.optional() }).nullish() }),
  z.looseObject({
    type: z.literal('dynamodb'),
    settings: z.looseObject({ table_name: text, region: text.optional(), run_id_key: text.optional() }),
  }),
]);

/** That tool passes over keys that it does not know, so they are no mistake here either. */
const schema = z.object({
  dataset_path: text.optional(),
  results_dir: text.optional(),
  client: z
    .object({
      type: z.literal('api').optional(),
      delay: pause,
      settings: z.object({ url: text, method: text.optional(), headers: headersSchema.nullish(), body_template: text }),
    })
    .optional(),
  tracing: z.object({ recorder: recorderSchema }).optional(),
  evaluation: z
    .object({
      workflow_description: z.string().nullish(),
      prompts_path: text.nullish(),
      llm_provider: z
        .object({
          type: z.enum(['claude', 'openai', 'gemini', 'bedrock']),
          requests_delay: pause,
          settings: z.object({ model: text, api_key: z.string().nullish(), region: text.nullish() }),
        })
        .nullish(),
    })
    .optional(),
});

type Recorder = z.infer<typeof recorderSchema>;
type Evaluation = NonNullable<z.infer<typeof schema>['evaluation']>;

/** Whether the file is a configuration of chatbot-test-framework. */
export function isRecorderConfiguration({ keys }: ConfigurationFile): boolean {
  return keys.filter((key) => Object.hasOwn(schema.shape, key)).length > 1;
}

/** Its paths are relative to the working folder, as they are for that tool. */
export function recorderConfiguration(file: ConfigurationFile): Configuration {
  warnOfNearMisses(file);
  const { dataset_path, results_dir, client, tracing, evaluation = {} } = file.as(schema);
  const recorder = tracing && withAbsolutePath(tracing.recorder);
  return {
    dataset: dataset_path,
    resultsDir: results_dir,
    target: client && {
      url: client.settings.url,
      method: client.settings.method,
      headers: { 'content-type': 'application/json', ...client.settings.headers },
      body: client.settings.body_template,
      constants: { trace_config: recorder ?? {} },
      // Its local_json recorder reads and rewrites one file for every step.
      concurrency: 1,
      delaySeconds: client.delay ?? 0,
    },
    traces: recorder && { from: sourceOf(recorder) },
    ...judging(evaluation),
  };
}

/** A misspelt `evaluation` would otherwise leave out the judge in silence. */
function warnOfNearMisses(file: ConfigurationFile): void {
  const known = Object.keys(schema.shape);
  const absent = known.filter((key) => !file.keys.includes(key));
  for (const key of file.keys.filter((each) => !known.includes(each))) {
    const hint = didYouMean(key, absent);
    if (hint) warn(`${file.placeOf([key])}: ${key} is not a key here, and is passed over.${hint}`);
  }
}

/** The app is told where to write, and has a working folder of its own. */
function withAbsolutePath(recorder: Recorder): Recorder {
  if (recorder.type !== 'local_json') return recorder;
  return {
    ...recorder,
    settings: { ...recorder.settings, filepath: resolve(recorder.settings?.filepath ?? 'results/traces.json') },
  };
}

function sourceOf(recorder: Recorder): string | undefined {
  if (recorder.type === 'local_json') return recorder.settings?.filepath;
  const { table_name, region, run_id_key: runIdKey } = recorder.settings;
  return `dynamodb://${table_name}?${new URLSearchParams({ ...(region && { region }), ...(runIdKey && { runIdKey }) })}`;
}

function judging({ workflow_description, prompts_path, llm_provider: provider }: Evaluation): Configuration {
  return {
    workflow: workflow_description ?? undefined,
    policies: prompts_path ? policiesIn(prompts_path) : undefined,
    judge: provider
      ? {
          name: `${provider.type}:${provider.settings.model}`,
          apiKey: provider.settings.api_key || undefined,
          region: provider.settings.region ?? undefined,
          requestsPerMinute: provider.requests_delay ? 60 / provider.requests_delay : undefined,
        }
      : undefined,
  };
}

function policiesIn(path: string): string[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}, which evaluation.prompts_path names: ${messageOf(error)}`);
  }
  const policies = pythonPolicies(textOf(bytes, path), path);
  warn(
    `${path}: ${policies.length > 0 ? 'its policies are used' : 'it has no CUSTOM_POLICIES'}, and its prompts are ` +
      'not carried over. To word the prompts yourself, put them under `prompts` in otel-eval.yaml.',
  );
  return policies;
}
