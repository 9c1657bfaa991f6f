import { Command } from 'commander';
import { shareFromZero } from './flag-values.js';

export interface CompareFlags {
  json?: boolean;
  html?: string;
  markdown?: string;
  gate?: boolean;
  maxDrop?: number;
}

const EXAMPLES = `
Examples:
  otel-eval compare results/main results/my-branch --html comparison.html
  otel-eval compare results/main results/my-branch --gate --markdown comparison.md
  otel-eval compare results/grid@top_k=2 results/grid@top_k=4`;

export function compareCommand(): Command {
  return new Command('compare')
    .description('pair the cases of two experiments, and show what changed')
    .argument('<baseline>', 'a folder that score or run wrote; add @NAME=VALUE for the runs with that parameter')
    .argument('<candidate>', 'the experiment to hold against it, named in the same way')
    .option('--json', 'print the comparison as JSON')
    .option('--html <file>', 'write it as a page too, one file that opens offline')
    .option('--markdown <file>', 'write it as Markdown too, for a pull request')
    .option('--gate', 'exit 1 if the pass rate regressed')
    .option('--max-drop <share>', 'the fall that fails even if it may be chance (default: 0.05)', shareFromZero)
    .addHelpText('after', EXAMPLES)
    .action(async (baseline: string, candidate: string, flags: CompareFlags) => {
      const { compareAction } = await import('./compare-action.js');
      process.exitCode = await compareAction(baseline, candidate, flags);
    });
}
