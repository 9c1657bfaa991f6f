import type { Command } from 'commander';
import type { QueueSettings } from '../experiments/queue/queue-settings.js';
import type { Configuration } from './configuration/schema.js';
import { seconds } from './flag-values.js';

export interface QueueFlags {
  queue?: string;
  queueTimeout?: number;
}

export function withQueueFlags(command: Command): Command {
  return command
    .optionsGroup('More machines:')
    .option('--queue <redis-url>', 'have otel-eval worker processes do the scoring')
    .option('--queue-timeout <seconds>', 'give up after this long with no worker or no Redis (default: 60)', seconds);
}

/** Nothing where this process scores. */
export function queueSettings({ queue }: Configuration, flags: QueueFlags): QueueSettings | undefined {
  const url = flags.queue ?? queue?.url;
  return url === undefined ? undefined : { url, timeoutSeconds: flags.queueTimeout ?? queue?.timeoutSeconds };
}
