import { Worker } from 'node:worker_threads';
import { codeOf, InputError } from '../../errors/input-error.js';
import type { LiveControl, LiveOutcome, LiveSettings, LiveStatus } from './live-settings.js';

const LEAST_HEAP_MB = 1000;
const SPANS_PER_MB = 400;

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
  // With a limit, V8 also collects sooner, and the process stays well under it.
  const heapMb = Math.max(LEAST_HEAP_MB, Math.ceil(settings.maxSpans / SPANS_PER_MB));
  const worker = new Worker(new URL('./live-thread-main.js', import.meta.url), {
    workerData: settings,
    resourceLimits: { maxOldGenerationSizeMb: heapMb },
  });
  return new Promise((started, notStarted) => {
    const ended = new Promise<LiveOutcome>((resolve, reject) => {
      worker
        .on('error', (error) => reject(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory(heapMb) : error))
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

function outOfMemory(heapMb: number): InputError {
  return new InputError(
    `Scoring needs more than its ${heapMb} MB of memory, for a very large session or dataset. ` +
      `Allow more with NODE_OPTIONS=--max-old-space-size=${heapMb * 4}.`,
  );
}
