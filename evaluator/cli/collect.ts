import { Command, InvalidArgumentError, Option } from 'commander';
import { portNumber, seconds, share, wholeNumber } from './flag-values.js';
import type { ScoringFlags } from './scoring-flags.js';
import { CONFIG_FLAG, DATASET_ENCODING_FLAG, DATASET_FLAG } from './shared-flags.js';

export interface CollectFlags extends Omit<ScoringFlags, 'out'> {
  port: number;
  host: string;
  out: string;
  forward?: string;
  token?: string;
  maxBody?: number;
  rotate?: number;
  keep?: number;
  score?: boolean;
  results?: string;
  quietTime?: number;
  rootTimeout?: number;
  maxSpans?: number;
  doubted?: boolean;
  queue?: string;
}

const EXAMPLES = `
Examples:
  otel-eval collect
  otel-eval collect --out traces/app.jsonl --rotate 100MB --keep 50
  otel-eval collect --port 4319 --forward http://localhost:4318
  otel-eval collect --score --judge openai:gpt-5-mini --sample 5% --doubted

Point the app at it with OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:4318 and
OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf.`;

const SCORING = 'Live scoring:';

export function collectCommand(): Command {
  return new Command('collect')
    .description('receive OTLP/HTTP traces and logs into a file, and score them as they come')
    .option('--port <number>', 'the port to listen on; 0 takes a free one', portNumber, 4318)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--out <file>', 'the file to append to', '.otel-eval/traces.jsonl')
    .option('--forward <otlp-url>', 'pass every request on to this endpoint too')
    .addOption(new Option('--token <token>', 'require this bearer token').env('OTEL_EVAL_COLLECT_TOKEN'))
    .option('--max-body <size>', 'refuse larger requests (default: 64MB)', byteSize)
    .option('--rotate <size>', 'start a new file at this size', byteSize)
    .option('--keep <files>', 'with --rotate, delete all but this many full files', wholeNumber)
    .optionsGroup(SCORING)
    .option('--score', 'score each run once it is complete')
    .option('--results <dir>', 'the experiment to keep up to date (default: results/live)')
    .option(...DATASET_FLAG)
    .option(...DATASET_ENCODING_FLAG)
    .option(...CONFIG_FLAG)
    .option(
      '--quiet-time <seconds>',
      'how long a trace is quiet after its root before it is scored (default: 10)',
      seconds,
    )
    .option('--root-timeout <seconds>', 'the same for a trace whose root has not come (default: 600)', seconds)
    .option('--max-spans <n>', 'at this size, move the oldest runs to another folder (default: 400000)', wholeNumber)
    .option('--judge <provider:model>', 'an LLM judge: openai, anthropic, gemini or bedrock')
    .option('--sample <share>', 'ask the judge about this share of the sessions, such as 0.1', share)
    .option('--doubted', 'ask the judge about the runs that the built-in metrics doubt')
    .option('--concurrency <n>', 'judge calls in flight at once', wholeNumber)
    .option('--no-cache', "neither read nor write the judge's cache")
    .option('--export <otlp-url>', 'send the scores to this OTLP/HTTP endpoint, as span events')
    .option('--export-logs', 'send them as log records too')
    .option('--export-metrics', 'send the figures as OTel metrics too, once a minute')
    .option('--jaeger-url <url>', "Jaeger's page, for links from the reports")
    .option('--queue <redis-url>', 'have otel-eval worker processes do the scoring')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: CollectFlags, command: Command) => {
      const isGiven = (option: Option): boolean => command.getOptionValueSource(option.attributeName()) === 'cli';
      const ofScoring = command.options.find((option) => option.helpGroupHeading === SCORING && isGiven(option));
      if (ofScoring && !flags.score) command.error(`error: ${ofScoring.long} needs --score.`);
      const { collectAction } = await import('./collect-action.js');
      process.exitCode = await collectAction(flags);
    });
}

/** A bare number is refused: the Collector's would be megabytes, and most other tools' bytes. */
function byteSize(text: string): number {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmg])(?:i?b)?|b)$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase()));
  if (!(bytes >= 1)) throw new InvalidArgumentError('Write a size with its unit, such as 500KB, 100MB or 1GB.');
  return bytes;
}
