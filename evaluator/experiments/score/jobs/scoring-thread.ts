import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { Job } from './job.js';
import { openJobScorer, type Setup } from './job-scorer.js';
import { scoreJob } from './score-job.js';
import type { ThreadReply } from './threads.js';

if (parentPort) {
  // The main thread has opened the same settings, and has given their warnings.
  const scorer = await openJobScorer(workerData as Setup, { warn: () => {} });
  for await (const [job] of on(parentPort, 'message')) {
    const { results: _, ...reply } = await scoreJob(job as Job, scorer);
    parentPort.postMessage(reply satisfies ThreadReply);
  }
}
