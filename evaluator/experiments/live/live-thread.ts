import { Worker } from 'node:worker_threads';
import { InputError } from '../../errors/input-error.js';
import type { LiveControl, LiveOutcome, LiveSettings, LiveStatus } from './live-settings.js';

export type ThreadMessage =
  | { kind: 'started' }
  | { kind: 'warn' | 'say' | 'mistake'; text: string }
  | { kind: 'status'; status: LiveStatus; readFile: string }
  | { kind: 'ended'; outcome: LiveOutcome };

export interface LiveThread {
  /** Rejects if the scoring fails, which can be long before the stop. */
  ended: Promise<LiveOutcome>;
  stop(): void;
}

/** Scores in a thread of its own, which shares only the file with the receiver. Rejects if the settings are wrong. */
export function startLiveThread(settings: LiveSettings, control: Omit<LiveControl, 'signal'>): Promise<LiveThread> {
  const worker = new Worker(new URL('./live-thread-main.js', import.meta.url), { workerData: settings });
  return new Promise((started, notStarted) => {
    const ended = new Promise<LiveOutcome>((resolve, reject) => {
      worker
        .on('error', reject)
        .on('exit', (status) => reject(new Error(`The scoring thread ended early, with status ${status}.`)))
        .on('message', (message: ThreadMessage) => {
          if (message.kind === 'started') started({ ended, stop: () => worker.postMessage('stop') });
          else if (message.kind === 'status') control.status(message.status, message.readFile);
          else if (message.kind === 'ended') resolve(message.outcome);
          else if (message.kind === 'mistake') reject(new InputError(message.text));
          else control[message.kind](message.text);
        });
    }).finally(() => worker.terminate());
    ended.catch(notStarted);
  });
}
