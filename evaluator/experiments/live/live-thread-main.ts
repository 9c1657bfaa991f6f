import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../errors/input-error.js';
import type { LiveControl, LiveSettings } from './live-settings.js';
import type { ThreadMessage } from './live-thread.js';
import { scoreLive } from './score-live.js';

const post = (message: ThreadMessage): void => parentPort?.postMessage(message);
const stop = new AbortController();
parentPort?.on('message', () => stop.abort());

const control: LiveControl = {
  warn: (text) => post({ kind: 'warn', text }),
  say: (text) => post({ kind: 'say', text }),
  status: (status, readFile) => post({ kind: 'status', status, readFile }),
  signal: stop.signal,
};
try {
  post({
    kind: 'ended',
    outcome: await scoreLive(workerData as LiveSettings, control, () => post({ kind: 'started' })),
  });
} catch (error) {
  // An error that crosses to another thread loses its class.
  if (!(error instanceof InputError)) throw error;
  post({ kind: 'mistake', text: error.message });
}
