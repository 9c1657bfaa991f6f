import { Command } from 'commander';

const EXAMPLES = `
Examples:
  otel-eval metrics
  otel-eval metrics --json

Choose them in the configuration:
  metrics:
    - ndcg@5
    - { name: regex, pattern: 'TICKET-\\d+', steps: [file_ticket], as: has_ticket }`;

export function metricsCommand(): Command {
  return new Command('metrics')
    .description('list every metric, with what it needs and what it costs in calls')
    .option('--json', 'print the list as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: { json?: boolean }) => {
      const { metricsAction } = await import('./metrics-action.js');
      metricsAction(flags);
    });
}
