import { setTimeout as sleep } from 'node:timers/promises';
import { type Exchange, httpExchange, type Reply } from './http-exchange.js';

export interface Patience {
  attempts: number;
  /** The waits of one request add up to no more than this. */
  waitMs: number;
}

/** About four seconds for an endpoint that is down, and two minutes for one that asks to be given time. */
const BRIEF: Patience = { attempts: 5, waitMs: 120_000 };

/** The statuses that OTLP allows to be retried. Every other one is final, 500 included. */
const RETRYABLE = new Set([429, 502, 503, 504]);
const FIRST_WAIT_MS = 250;
const LONGEST_BACKOFF_MS = 10_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Resolves with the last reply, whatever its status, and rejects where the last attempt got none. */
export async function withRetries(
  exchange: Exchange,
  patience: Patience = BRIEF,
  onRetry?: (outcome: Reply | Error) => void,
): Promise<Reply> {
  let waited = 0;
  for (let attempt = 1; ; attempt++) {
    const outcome = await httpExchange(exchange).catch((error: Error) => error);
    exchange.signal?.throwIfAborted();
    const failed = outcome instanceof Error;
    const backoff = Math.min(FIRST_WAIT_MS * 2 ** (attempt - 1), LONGEST_BACKOFF_MS) * (0.8 + Math.random() * 0.4);
    const wait = Math.max(backoff, failed ? 0 : retryAfterMs(outcome.headers['retry-after']));
    waited += wait;
    if (!(failed || RETRYABLE.has(outcome.status)) || attempt >= patience.attempts || waited > patience.waitMs) {
      if (failed) throw outcome;
      return outcome;
    }
    onRetry?.(outcome);
    await sleep(Math.min(wait, LONGEST_TIMER_MS), undefined, { signal: exchange.signal });
  }
}

/** The header holds seconds or a date. */
function retryAfterMs(header = ''): number {
  return (/^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}
