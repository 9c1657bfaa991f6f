import { setTimeout as sleep } from 'node:timers/promises';
import { type Conversation, converse } from './converse.js';
import { RUN_DEFAULTS, type RunControl, type TargetSettings } from './run-settings.js';
import type { Target } from './targets/target.js';
import type { Trial } from './trials.js';

/** Holds the conversations, several at once. After an interruption it returns those that were finished. */
export async function sendTrials(
  trials: Trial[],
  target: Target,
  settings: TargetSettings,
  control: RunControl,
): Promise<Conversation[]> {
  const { delaySeconds = 0, timeoutSeconds = RUN_DEFAULTS.timeoutSeconds } = settings;
  // Someone who asks for a pause between requests means one at a time.
  const { concurrency = delaySeconds > 0 ? 1 : RUN_DEFAULTS.concurrency } = settings;
  const failure = new AbortController();
  const signal = control.signal ? AbortSignal.any([control.signal, failure.signal]) : failure.signal;
  const waiting = trials.values();
  const conversations: Conversation[] = [];

  async function lane(): Promise<void> {
    let isFirst = true;
    const turn = async (): Promise<void> => {
      if (!isFirst && delaySeconds > 0) await sleep(delaySeconds * 1000, undefined, { signal });
      signal.throwIfAborted();
      isFirst = false;
    };
    for (const trial of waiting) {
      conversations.push(await converse(trial, target, { timeoutSeconds, turn, signal }));
      control.progress?.('Asking', conversations.length, trials.length);
    }
  }

  const lanes = Array.from({ length: Math.min(concurrency, trials.length) }, lane);
  await Promise.all(lanes.map((running) => running.catch((error: unknown) => failure.abort(error))));
  if (!control.signal?.aborted) failure.signal.throwIfAborted();
  return conversations;
}
