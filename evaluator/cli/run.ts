import { Command, InvalidArgumentError, Option } from 'commander';
import { addParameter, addValue, type ParameterValues, seconds, wholeNumber } from './flag-values.js';
import { type ScoringFlags, withScoringFlags } from './scoring-flags.js';

export interface RunFlags extends ScoringFlags {
  runId?: string;
  replicas?: number;
  tag?: string[];
  param?: ParameterValues;
  delay?: number;
  timeout?: number;
  phase?: string[];
  phase1?: boolean;
  phase2?: boolean;
  phase3?: boolean;
  fullRun?: boolean;
}

const EXAMPLES = `
Examples:
  otel-eval run
  otel-eval run --tag smoke --replicas 3 --min pass_rate=0.9
  otel-eval run --param top_k=2,4 --run-id grid
  otel-eval run --run-id nightly --phase1
  otel-eval run --run-id nightly --phase2 --judge openai:gpt-5-mini`;

function folderName(text: string): string {
  if (/[/\\]|^\.*$/.test(text)) throw new InvalidArgumentError('Write a name, not a path; --out takes a path.');
  return text;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('ask the chatbot every case, collect its spans and score them')
    .addOption(
      new Option('--run-id <id>', "the experiment's name in the results folder").argParser(folderName).conflicts('out'),
    )
    .addHelpText('after', EXAMPLES);
  withScoringFlags(command);
  const concurrency = command.options.find(({ long }) => long === '--concurrency');
  if (concurrency) concurrency.description += ', and conversations with the chatbot';
  return command
    .optionsGroup('Asking:')
    .option('--tag <name[=value]>', 'only the cases with this tag; may be repeated', addValue)
    .option('--replicas <n>', 'ask each case this many times', wholeNumber)
    .option('--param <name=values>', 'values to try, with commas between; may be repeated', addParameter)
    .option('--delay <seconds>', 'the pause between a reply and the next request', seconds)
    .option('--timeout <seconds>', 'the time for one reply', seconds)
    .optionsGroup('Phases, on one --run-id (default: all):')
    .option('--phase1', 'send the questions and collect the spans')
    .option('--phase2', 'judge them')
    .option('--phase3', 'measure latency, with no judge')
    .addOption(new Option('--phase <n...>', 'the same, by number').choices(['1', '2', '3']))
    .option('--full-run', 'all three')
    .allowExcessArguments()
    .action(async (flags: RunFlags) => {
      if (command.args.length > 0) {
        command.error('error: run takes no arguments. Name cases with --dataset; for traces, use otel-eval score.');
      }
      const { runAction } = await import('./run-action.js');
      process.exitCode = await runAction(flags);
    });
}
