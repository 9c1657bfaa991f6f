import { InputError } from '../errors/input-error.js';
import { checkExport, type ExportSettings, exportExperiment } from '../reports/write-back/export-experiment.js';
import { readSummary } from '../results/read-experiment.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import { EXIT } from './exit-status.js';
import type { ExportFlags } from './export.js';
import { namedSources } from './named-sources.js';
import { complain, say, warn } from './terminal.js';

export async function exportAction(folder: string, url: string | undefined, flags: ExportFlags): Promise<number> {
  const configuration = await loadConfiguration(flags.config);
  readSummary(folder);
  const configured = configuration.export ?? {};
  // A copy is a local file: asking for one sends nothing to an endpoint that the command line does not name.
  const onlyCopy = flags.copy !== undefined && url === undefined && !flags.logs && !flags.metrics;
  const settings: ExportSettings = onlyCopy
    ? { copy: true }
    : {
        url: url ?? configured.url ?? (process.env.OTEL_EXPORTER_OTLP_ENDPOINT || undefined),
        headers: configured.headers,
        spans: flags.spans && configured.spans !== false,
        logs: flags.logs ?? configured.logs,
        metrics: flags.metrics ?? configured.metrics,
        copy: flags.copy !== undefined,
      };
  if (!onlyCopy && settings.url === undefined) {
    throw new InputError(`Name the endpoint, such as: otel-eval export ${folder} http://localhost:4318`);
  }
  if (!(settings.spans || settings.logs || settings.metrics || settings.copy)) {
    throw new InputError('With spans switched off there is nothing to send. Add --logs or --metrics.');
  }
  checkExport(settings);
  const sources = namedSources(flags.copy ?? [], configuration, flags);
  const { done, failures } = await exportExperiment(folder, settings, { warn, sources });
  for (const line of done) say(line);
  for (const line of failures) complain(line);
  return failures.length > 0 ? EXIT.incomplete : EXIT.done;
}
