import { Command } from 'commander';
import { CONFIG_FLAG } from './shared-flags.js';
import { type SourceFlags, withSourceFlags } from './source-flags.js';

export interface ExportFlags extends SourceFlags {
  config?: string;
  spans: boolean;
  logs?: boolean;
  metrics?: boolean;
  copy?: string[];
}

const EXAMPLES = `
Examples:
  otel-eval export results/run_20260301_090000 http://localhost:4318
  otel-eval export results/nightly http://localhost:4318 --logs --metrics
  otel-eval export results/nightly --copy traces.jsonl`;

export function exportCommand(): Command {
  const command = new Command('export')
    .description("send an experiment's scores to its traces, without judging again")
    .argument('<dir>', 'a folder that score or run wrote')
    .argument('[otlp-url]', 'the OTLP/HTTP endpoint (default: export.url, then OTEL_EXPORTER_OTLP_ENDPOINT)')
    .option(...CONFIG_FLAG)
    .option('--logs', 'send the scores as log records too')
    .option('--metrics', "send the experiment's figures as metrics too")
    .option('--no-spans', 'do not send the scores as span events')
    .option('--copy <source...>', 'write a copy of these traces with the scores on the original spans')
    .addHelpText('after', EXAMPLES);
  return withSourceFlags(command).action(async (folder: string, url: string | undefined, flags: ExportFlags) => {
    const { exportAction } = await import('./export-action.js');
    process.exitCode = await exportAction(folder, url, flags);
  });
}
