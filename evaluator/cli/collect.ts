import { Command, InvalidArgumentError, Option } from 'commander';
import { portNumber, wholeNumber } from './flag-values.js';

export interface CollectFlags {
  port: number;
  host: string;
  out: string;
  forward?: string;
  token?: string;
  maxBody?: number;
  rotate?: number;
  keep?: number;
}

const EXAMPLES = `
Examples:
  otel-eval collect
  otel-eval collect --out traces/app.jsonl --rotate 100MB --keep 50
  otel-eval collect --port 4319 --forward http://localhost:4318

Point the app at it with OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:4318 and
OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf.`;

export function collectCommand(): Command {
  return new Command('collect')
    .description('receive OTLP/HTTP traces and logs into a file')
    .option('--port <number>', 'the port to listen on; 0 takes a free one', portNumber, 4318)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--out <file>', 'the file to append to', '.otel-eval/traces.jsonl')
    .option('--forward <otlp-url>', 'pass every request on to this endpoint too')
    .addOption(new Option('--token <token>', 'require this bearer token').env('OTEL_EVAL_COLLECT_TOKEN'))
    .option('--max-body <size>', 'refuse larger requests (default: 64MB)', byteSize)
    .option('--rotate <size>', 'start a new file at this size', byteSize)
    .option('--keep <files>', 'with --rotate, delete all but this many full files', wholeNumber)
    .addHelpText('after', EXAMPLES)
    .action(async (flags: CollectFlags) => {
      const { collectAction } = await import('./collect-action.js');
      await collectAction(flags);
    });
}

/** A bare number is refused: the Collector's would be megabytes, and most other tools' bytes. */
function byteSize(text: string): number {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmg])(?:i?b)?|b)$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase()));
  if (!(bytes >= 1)) throw new InvalidArgumentError('Write a size with its unit, such as 500KB, 100MB or 1GB.');
  return bytes;
}
