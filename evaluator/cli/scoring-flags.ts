import type { Command } from 'commander';
import { addMinimum, share, shareFromZero, wholeNumber } from './flag-values.js';
import { type JudgeFlags, withJudgeFlags } from './judge-flags.js';
import { CONFIG_FLAG, DATASET_ENCODING_FLAG, DATASET_FLAG } from './shared-flags.js';

/** The flags of every command that scores. */
export interface ScoringFlags extends JudgeFlags {
  config?: string;
  dataset?: string;
  datasetEncoding?: string;
  out?: string;
  json?: boolean;
  sample?: number;
  threads?: number;
  min?: Record<string, number>;
  baseline?: string;
  maxDrop?: number;
  junit?: string;
  markdown?: string;
  export?: string;
  exportLogs?: boolean;
  exportMetrics?: boolean;
  exportCopy?: boolean;
  jaegerUrl?: string;
}

export function withScoringFlags(command: Command): Command {
  command
    .option(...DATASET_FLAG)
    .option(...DATASET_ENCODING_FLAG)
    .option(...CONFIG_FLAG)
    .option('--out <dir>', 'where the reports go (default: results/run_<date>_<time>)')
    .option('--sample <share>', 'score this share of the sessions, such as 0.1', share)
    .option('--threads <n>', 'threads that score (default: by the size of the input)', wholeNumber)
    .option('--json', 'print the summary as JSON')
    .optionsGroup('CI:')
    .option('--min <metric=value>', 'exit 1 if the mean is lower; also pass_rate and STEP.METRIC', addMinimum)
    .option('--baseline <dir>', 'exit 1 if the pass rate regressed from this experiment')
    .option('--max-drop <share>', 'the fall that fails even if it may be chance (default: 0.05)', shareFromZero)
    .option('--junit <file>', 'write the runs and gates as JUnit XML')
    .option('--markdown <file>', 'write a summary for a pull request');
  return withJudgeFlags(command)
    .optionsGroup('Write-back:')
    .option('--export <otlp-url>', 'send the scores to this OTLP/HTTP endpoint, as span events')
    .option('--export-logs', 'send them as log records too')
    .option('--export-metrics', 'send the figures as OTel metrics too')
    .option('--export-copy', 'write a copy of the input with the scores on its spans')
    .option('--jaeger-url <url>', "Jaeger's page, for links from the reports");
}
