import { Command } from 'commander';
import { type JudgeFlags, withJudgeFlags } from './judge-flags.js';

export interface CalibrateFlags extends JudgeFlags {
  labels?: string;
  labelsEncoding?: string;
  metric?: string;
  label?: string;
  examples?: string;
  config?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  otel-eval calibrate results/main
  otel-eval calibrate results/main --labels reviewed.csv --metric correctness
  otel-eval calibrate results/main --metric groundedness --examples examples.yaml --judge openai:gpt-5-mini`;

export function calibrateCommand(): Command {
  const command = new Command('calibrate')
    .description("hold the scores against people's labels")
    .argument('<dir>', 'a folder that score or run wrote')
    .option('--labels <file>', 'a spreadsheet of labels (default: those given under Review in otel-eval view)')
    .option('--labels-encoding <name>', 'its code page, where it cannot be told')
    .option('--metric <name>', 'only this metric, against its own labels or else the overall ones')
    .option('--label <name>', 'only these labels: a column, or a question of the review')
    .option('--examples <file>', 'add disagreements to this file as examples for the judge, and measure the gain')
    .option('--config <file>', 'the configuration, for --examples (default: otel-eval.yaml, if there is one)')
    .option('--json', 'print the figures as JSON')
    .addHelpText('after', EXAMPLES);
  return withJudgeFlags(command).action(async (folder: string, flags: CalibrateFlags) => {
    const { calibrateAction } = await import('./calibrate-action.js');
    process.exitCode = await calibrateAction(folder, flags);
  });
}
