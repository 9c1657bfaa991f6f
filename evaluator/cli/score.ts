import { Command } from 'commander';
import { type QueueFlags, withQueueFlags } from './queue-flags.js';
import { type ScoringFlags, withScoringFlags } from './scoring-flags.js';
import { SOURCES_ARGUMENT } from './shared-flags.js';
import { type SourceFlags, withSourceFlags } from './source-flags.js';

const EXAMPLES = `
Examples:
  otel-eval score traces.jsonl
  otel-eval score traces/ --dataset questions.csv --min pass_rate=0.9
  otel-eval score traces.jsonl --judge openai:gpt-5-mini --export http://localhost:4318
  otel-eval score http://localhost:16686 --service chatbot --since 2h`;

export function scoreCommand(): Command {
  const command = new Command('score')
    .description('score traces, and name the step behind each failure')
    .argument(...SOURCES_ARGUMENT)
    .addHelpText('after', EXAMPLES);
  return withQueueFlags(withSourceFlags(withScoringFlags(command))).action(
    async (sources: string[], flags: ScoringFlags & SourceFlags & QueueFlags) => {
      const { scoreAction } = await import('./score-action.js');
      process.exitCode = await scoreAction(sources, flags);
    },
  );
}
