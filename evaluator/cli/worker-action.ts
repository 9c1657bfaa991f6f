import { once } from 'node:events';
import { InputError } from '../errors/input-error.js';
import { sparingly } from '../experiments/collect/sparingly.js';
import { startWorker } from '../experiments/queue/start-worker.js';
import { count } from '../results/wording.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import { interruptionSignal } from './interruption.js';
import { given } from './scoring-settings.js';
import { say, warn } from './terminal.js';
import type { WorkerFlags } from './worker.js';

export async function workerAction(flags: WorkerFlags): Promise<void> {
  const { queue, judge, ...configuration } = await loadConfiguration(flags.config);
  const url = flags.queue ?? queue?.url;
  if (url === undefined) throw new InputError('Name the queue, such as --queue redis://localhost:6379.');
  const ownJudge = {
    ...(typeof judge === 'string' ? { name: judge } : judge),
    ...given({ concurrency: flags.concurrency }),
  };
  const interrupted = once(interruptionSignal(), 'abort');
  const worker = await startWorker(url, { ...configuration, judge: ownJudge }, { say, warn: sparingly(warn) });
  say(`Worker ${worker.name} is waiting for jobs from ${worker.place}`);
  await interrupted;
  say(`Did ${count(await worker.stop(), 'job')}.`);
}
