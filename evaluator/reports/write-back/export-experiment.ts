import { InputError, messageOf } from '../../errors/input-error.js';
import { count, thousands } from '../../results/wording.js';
import { endpointOf } from '../../spans/export/endpoint.js';
import { shownUrl } from '../../spans/export/http-exchange.js';
import { otlpSender } from '../../spans/export/otlp-sender.js';
import type { SpanSource } from '../../spans/span-source.js';
import { FORMS, type Form } from './export-forms.js';
import { writeScoredCopy } from './scored-copy.js';

export interface ExportSettings {
  url?: string;
  /** On unless it is false. */
  spans?: boolean;
  logs?: boolean;
  metrics?: boolean;
  copy?: boolean;
  headers?: Record<string, string>;
}

export interface ExportContext {
  warn(message: string): void;
  signal?: AbortSignal;
  /** Read again for the copy. */
  sources?: SpanSource[];
}

/** Sentences for the user. */
export interface ExportOutcome {
  done: string[];
  failures: string[];
}

const chosenForms = (settings: ExportSettings): Form[] => FORMS.filter(({ key }) => settings[key] ?? key === 'spans');

/** Throws for a mistake in the settings or the `OTEL_*` variables, before any time or money is spent on scoring. */
export function checkExport(settings: ExportSettings, sourceNames: string[] = []): void {
  if (settings.copy && sourceNames.some((name) => name.split(', ').includes('standard input'))) {
    throw new InputError(
      'The copy with scores reads the input again, which standard input does not allow. Save it to a file.',
    );
  }
  if (settings.url !== undefined) for (const { signal } of chosenForms(settings)) endpointOf(settings.url, signal);
  else if (settings.logs || settings.metrics) {
    throw new InputError(
      'Log records and metrics need an endpoint. Add --export URL, or export.url in the configuration.',
    );
  }
}

/** Writes back the scores in an experiment's folder. One form that fails does not hold up the others. */
export async function exportExperiment(
  folder: string,
  settings: ExportSettings,
  context: ExportContext,
): Promise<ExportOutcome> {
  const outcome: ExportOutcome = { done: [], failures: [] };
  const { url } = settings;
  if (url !== undefined) {
    const failed: Form[] = [];
    for (const form of chosenForms(settings)) {
      if (!(await send(form, folder, { ...settings, url }, context, outcome))) failed.push(form);
    }
    if (failed.length > 0) {
      outcome.failures.push(`To send them again without judging: ${repeatCommand(folder, url, failed)}`);
    }
  }
  if (settings.copy) await copy(folder, context, outcome);
  return outcome;
}

async function send(
  form: Form,
  folder: string,
  { url, headers }: ExportSettings & { url: string },
  context: ExportContext,
  { done, failures }: ExportOutcome,
): Promise<boolean> {
  const endpoint = endpointOf(url, form.signal, headers);
  const post = otlpSender(endpoint, form.signal, context.signal);
  const place = shownUrl(endpoint.url);
  const remarks = new Set<string>();
  let [taken, rejected] = [0, 0];
  let failure: string | undefined;
  for await (const { request, items } of form.requests(folder)) {
    const delivery = await post(request);
    if ('failure' in delivery) {
      failure = delivery.failure;
      break;
    }
    taken += Math.max(0, items - delivery.rejected);
    rejected += delivery.rejected;
    if (delivery.message && remarks.size < 3) remarks.add(delivery.message);
  }
  const said = [...remarks].join('; ');
  if (taken > 0 || !(failure || rejected)) done.push(`Sent ${count(taken, form.noun)} to ${place}`);
  if (rejected > 0) failures.push(`${place} rejected ${thousands(rejected)} of the ${form.noun}s. ${said}`.trim());
  else if (said) context.warn(`${place} says: ${said}`);
  if (failure) failures.push(`The export of ${form.noun}s failed. ${failure}`);
  return !failure && rejected <= 0;
}

async function copy(
  folder: string,
  { sources = [], signal, warn }: ExportContext,
  outcome: ExportOutcome,
): Promise<void> {
  try {
    const { path, judgedSpans, missingSpans } = await writeScoredCopy(folder, sources, signal);
    outcome.done.push(`Wrote ${path}, for upload on Jaeger's search page.`);
    if (missingSpans > 0) warn(`The input lacks ${thousands(missingSpans)} of ${count(judgedSpans, 'judged span')}.`);
  } catch (error) {
    outcome.failures.push(`The copy with scores was not written. ${messageOf(error)}`);
  }
}

function repeatCommand(folder: string, url: string, failed: Form[]): string {
  const flags = failed.filter(({ key }) => key !== 'spans').map(({ key }) => `--${key}`);
  if (flags.length === failed.length) flags.push('--no-spans');
  const quoted = /^[\w./\\:-]+$/.test(folder) ? folder : JSON.stringify(folder);
  return ['otel-eval export', quoted, shownUrl(new URL(url)), ...flags].join(' ');
}
