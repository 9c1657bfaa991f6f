import { Command } from 'commander';
import { portNumber } from './flag-values.js';
import { CONFIG_FLAG } from './shared-flags.js';

export interface ViewFlags {
  port?: number;
  dataset?: string;
  config?: string;
}

const USUAL_PORT = 4400;

const EXAMPLES = `
Examples:
  otel-eval view
  otel-eval view results/my-branch --dataset questions.csv`;

export function viewCommand(): Command {
  return new Command('view')
    .description('browse, compare and review experiments in the browser')
    .argument('[dir]', 'a results folder, or one experiment (default: results)')
    .option(
      '--port <number>',
      `the port on 127.0.0.1 (default: ${USUAL_PORT}, or a free one if that is taken)`,
      portNumber,
    )
    .option('--dataset <file>', 'the dataset that review may add cases and references to')
    .option(...CONFIG_FLAG)
    .addHelpText('after', EXAMPLES)
    .action(async (folder: string | undefined, flags: ViewFlags) => {
      const { viewAction } = await import('./view-action.js');
      await viewAction(folder, flags, USUAL_PORT);
    });
}
