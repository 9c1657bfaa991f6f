import { Command } from 'commander';
import { wholeNumber } from './flag-values.js';
import { CONFIG_FLAG } from './shared-flags.js';

export interface WorkerFlags {
  queue?: string;
  config?: string;
  concurrency?: number;
}

const EXAMPLES = `
Examples:
  OPENAI_API_KEY=... otel-eval worker --queue redis://localhost:6379
  otel-eval score traces/ --judge openai:gpt-5-mini --queue redis://localhost:6379

The judge's key and address, and custom metrics, come from the worker's own
environment and configuration. Everything else comes with the jobs.`;

export function workerCommand(): Command {
  return new Command('worker')
    .description('score the jobs that score --queue and collect --queue hand out')
    .option('--queue <redis-url>', 'the Redis server (default: queue.url in the configuration)')
    .option(...CONFIG_FLAG)
    .option('--concurrency <n>', "judge calls in flight at this worker (default: the scoring's)", wholeNumber)
    .addHelpText('after', EXAMPLES)
    .action(async (flags: WorkerFlags) => {
      const { workerAction } = await import('./worker-action.js');
      await workerAction(flags);
    });
}
