#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { codeOf, InputError } from '../errors/input-error.js';
import { packageVersion } from '../results/version.js';
import { calibrateCommand } from './calibrate.js';
import { collectCommand } from './collect.js';
import { compareCommand } from './compare.js';
import { withConfigurationLine } from './configuration/load-configuration.js';
import { datasetCommand } from './dataset.js';
import { EXIT } from './exit-status.js';
import { exportCommand } from './export.js';
import { initCommand } from './init.js';
import { Interrupted } from './interruption.js';
import { metricsCommand } from './metrics.js';
import { runCommand } from './run.js';
import { scoreCommand } from './score.js';
import { complain } from './terminal.js';
import { viewCommand } from './view.js';
import { workerCommand } from './worker.js';

const COMMANDS = [
  scoreCommand,
  initCommand,
  runCommand,
  viewCommand,
  compareCommand,
  calibrateCommand,
  datasetCommand,
  metricsCommand,
  collectCommand,
  workerCommand,
  exportCommand,
];

const AFTER_HELP = `
Examples:
  otel-eval init && otel-eval run
  otel-eval score traces.jsonl --dataset questions.csv

Exit status: 0 done, 1 a gate failed, 2 bad usage or input, 3 incomplete.`;

function program(): Command {
  const root = new Command('otel-eval')
    .description('Scores chatbots, RAG apps and agents from their OpenTelemetry spans.')
    .version(packageVersion())
    .addHelpText('after', AFTER_HELP);
  for (const command of COMMANDS) root.addCommand(command());
  throwInsteadOfExiting(root, root.name());
  return root;
}

function throwInsteadOfExiting(command: Command, typed: string): void {
  command.exitOverride().showHelpAfterError(`See: ${typed} --help`);
  for (const below of command.commands) throwInsteadOfExiting(below, `${typed} ${below.name()}`);
}

function exitStatusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    complain(withConfigurationLine(error.message));
    return EXIT.badInput;
  }
  if (error instanceof Interrupted || codeOf(error) === 'ABORT_ERR') complain('Interrupted. No report was written.');
  else complain(`This is a fault in otel-eval, not in your input.\n${error instanceof Error ? error.stack : error}`);
  return EXIT.incomplete;
}

// A reader such as `head` may close the pipe before the summary ends.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
}

try {
  await program().parseAsync();
} catch (error) {
  process.exitCode = exitStatusAfter(error);
}

// A user's metric may have left a socket or a timer open. Unreferenced, this fires only then.
setTimeout(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())), 1000).unref();
