import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';
import type { JudgeSettings } from '../../judges/judge-settings.js';
import type { Choice, MetricChoice } from '../../metrics/catalogue/options.js';
import type { Metric } from '../../metrics/metric.js';
import { RESULTS_FILE } from '../../results/read-experiment.js';
import type { ScoreSettings } from '../score/score-settings.js';
import { CHOICE_KEYS, JUDGE_KEYS, SCORING_KEYS } from './travelling-keys.js';

/** Stands for code, a file or another model, which a worker must have in its own configuration. */
interface Fingerprint {
  label: string;
  fingerprint: string;
}

/** The settings that go through Redis. They hold no key, address, path or code. */
export interface PortableSettings extends Pick<ScoreSettings, (typeof SCORING_KEYS)[number]> {
  judge?: Pick<JudgeSettings, (typeof JUDGE_KEYS)[number]>;
  metrics: (MetricChoice | Fingerprint)[];
  metricModules: Fingerprint[];
}

/** What a worker takes from its own configuration. */
export interface OwnSettings {
  judge?: Partial<JudgeSettings>;
  metrics?: MetricChoice[];
  metricModules?: string[];
}

function pick<T extends object, Key extends keyof T>(values: T, keys: readonly Key[]): Pick<T, Key> {
  const given = keys.filter((key) => values[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, values[key]])) as Pick<T, Key>;
}

export function portableSettings(settings: ScoreSettings): PortableSettings {
  const { judge, metrics = [], metricModules = [] } = settings;
  return {
    ...pick(settings, SCORING_KEYS),
    judge: judge && pick(judge, JUDGE_KEYS),
    metrics: metrics.map((choice) => (isPlain(choice) ? choice : ofChoice(choice as Choice))),
    metricModules: metricModules.map(ofModule),
  };
}

/** Returns what completes a scoring's settings with the worker's own, and throws where those differ. */
export function settingsCompleter(own: OwnSettings): (portable: PortableSettings) => ScoreSettings {
  if (own.judge?.apiKey && own.judge.name === undefined) {
    throw new InputError("A worker's judge.apiKey needs judge.name, so that the key goes to no other provider.");
  }
  const modules = (own.metricModules ?? []).map((path) => ({ ...ofModule(path), path }));
  const choices = (own.metrics ?? [])
    .filter((choice) => !isPlain(choice))
    .map((choice) => ({ ...ofChoice(choice as Choice), choice }));
  return (portable) => {
    const extra = modules.find((module) => !portable.metricModules.some(isSameAs(module)));
    const metricModules = portable.metricModules.map((wanted) => ownOf(wanted, modules, 'metric module').path);
    if (extra)
      throw new InputError(`Its custom metrics differ: it has the module ${extra.label}, and the scoring has not.`);
    return {
      ...pick(portable, SCORING_KEYS),
      judge: portable.judge && judgeOf(pick(portable.judge, JUDGE_KEYS), own.judge),
      metrics: portable.metrics.map((wanted) =>
        isPlain(wanted) ? wanted : ownOf(wanted as Fingerprint, choices, 'metric').choice,
      ),
      metricModules,
    };
  };
}

const isSameAs =
  (one: Fingerprint) =>
  (other: Fingerprint): boolean =>
    one.fingerprint === other.fingerprint;

function ownOf<Own extends Fingerprint>(wanted: Fingerprint, own: Own[], noun: string): Own {
  const found = own.find(isSameAs(wanted));
  if (found) return found;
  const fault = own.some(({ label }) => label === wanted.label) ? 'has another version of' : 'lacks';
  throw new InputError(
    `Its custom metrics differ: it ${fault} the ${noun} ${wanted.label}. Start it with the same configuration and files.`,
  );
}

function judgeOf(asked: JudgeSettings, own: Partial<JudgeSettings> = {}): JudgeSettings {
  const providerOf = (name: string): string | undefined => name.split(':')[0];
  const rates = [asked.requestsPerMinute, own.requestsPerMinute].filter((rate) => rate !== undefined);
  return {
    ...asked,
    // One provider's key and address must never be used for another.
    ...(providerOf(own.name ?? asked.name) === providerOf(asked.name) && pick(own, ['baseUrl', 'apiKey', 'region'])),
    ...pick(own, ['concurrency']),
    requestsPerMinute: rates.length > 0 ? Math.min(...rates) : undefined,
  };
}

function isPlain(choice: Metric | MetricChoice | Fingerprint): choice is MetricChoice {
  return typeof choice === 'string' || Object.keys(choice).every((key) => CHOICE_KEYS.some((plain) => plain === key));
}

const ofModule = (path: string): Fingerprint => ({ label: basename(path), fingerprint: hashOfFile(path) });

/** A file counts by its content and a model by its name, since paths, addresses and keys differ between machines. */
function ofChoice(choice: Choice): Fingerprint {
  const { schema, against } = choice;
  const meaning = {
    ...choice,
    schema: typeof schema === 'string' ? hashOfFile(schema) : schema,
    against: against && hashOfFile(join(against, RESULTS_FILE)),
  };
  const entries = Object.entries(meaning).sort(([a], [b]) => (a < b ? -1 : 1));
  const text = JSON.stringify(entries, (key, value) => (key === 'apiKey' || key === 'baseUrl' ? undefined : value));
  return { label: choice.as ?? choice.name, fingerprint: hash('sha256', text) };
}

function hashOfFile(path: string): string {
  try {
    return hash('sha256', readFileSync(path, 'utf8').replaceAll('\r\n', '\n'));
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${messageOf(error)}`);
  }
}
