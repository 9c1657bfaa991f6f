import { once } from 'node:events';
import { extname } from 'node:path';
import { InputError } from '../errors/input-error.js';
import { startCollecting } from '../experiments/collect/collect.js';
import { count } from '../results/wording.js';
import type { CollectFlags } from './collect.js';
import type { Watch } from './collect-scoring.js';
import { EXIT } from './exit-status.js';
import { interruptionSignal } from './interruption.js';
import { say, warn } from './terminal.js';

/** A line has to fit in one JavaScript string, and JSON is larger than the protobuf that it is made from. */
const GREATEST_BODY = 128 * 1024 * 1024;

export async function collectAction(flags: CollectFlags): Promise<number> {
  const { port, host, out, forward, token, maxBody, rotate, keep } = flags;
  if (keep !== undefined && rotate === undefined)
    throw new InputError('--keep needs --rotate, such as --rotate 100MB.');
  if (maxBody !== undefined && maxBody > GREATEST_BODY) throw new InputError('--max-body can be at most 128MB.');
  if (token?.trim() === '') throw new InputError('The token is empty. Set it, or unset OTEL_EVAL_COLLECT_TOKEN.');
  if (host.trim() === '') throw new InputError('--host is empty. Write 127.0.0.1, or 0.0.0.0 for every network.');
  if (/\/|^[^:]*:\d+$/.test(host)) {
    throw new InputError('--host takes an address alone, such as 0.0.0.0. Give the port to --port.');
  }
  const interrupted = once(interruptionSignal(), 'abort');
  const scoring = flags.score ? await import('./collect-scoring.js') : undefined;
  const live = await scoring?.liveSettings(flags);
  const watch: Watch = { readFile: '' };
  const isNeeded = (name: string): boolean => live !== undefined && name > watch.readFile;
  const rotation = rotate === undefined ? undefined : { maxBytes: rotate, keep, isNeeded };
  const settings = { port, host, out, forward, token: token?.trim(), maxBodyBytes: maxBody, rotation };
  const collecting = await startCollecting({ ...settings, details: () => ({ scoring: watch.status }) }, warn);
  const stopScoring =
    live &&
    (await scoring?.startScoring(live, watch).catch(async (error: unknown) => {
      await collecting.stop();
      throw error;
    }));
  say(`Listening on ${collecting.url} and appending to ${out}`);
  if (live) say(`Scoring into ${live.folder}. To look: otel-eval view ${live.folder}`);
  if (token === undefined && !/^(127\.|localhost$|::1$)/.test(host)) {
    warn('Anyone who can reach this address can write to the file. Set OTEL_EVAL_COLLECT_TOKEN.');
  }

  await interrupted;
  const { spans, logs, forward: forwarding } = await collecting.stop();
  if (forwarding?.dropped) {
    warn(`Could not forward ${count(forwarding.dropped, 'request')}. Their traces and logs are in ${out}.`);
  }
  say(`Collected ${count(spans, 'span')}${logs > 0 ? ` and ${count(logs, 'log record')}` : ''}.`);
  if (stopScoring) return stopScoring();
  const extension = extname(out);
  const files = rotation ? `"${out.slice(0, out.length - extension.length)}*${extension}"` : out;
  if (spans > 0) say(`Next: otel-eval score ${files}`);
  return EXIT.done;
}
