import { setMaxListeners } from 'node:events';
import { deliveryOf } from './delivery.js';
import { endpointOf, type Signal } from './endpoint.js';
import type { Reply } from './http-exchange.js';
import { withRetries } from './with-retries.js';

/** A request as it came off the wire. */
export interface Parcel {
  signal: Signal;
  body: Buffer;
  /** `content-type` and `content-encoding`. */
  headers: Record<string, string>;
}

export interface Forwarder {
  /** Returns at once, whatever state the target is in. */
  forward(parcel: Parcel): void;
  /** In requests. */
  readonly counts: { forwarded: number; waiting: number; dropped: number };
  /** Gives the waiting requests this long, and counts the rest as dropped. */
  close(graceMs: number): Promise<void>;
}

export interface ForwarderSettings {
  url: string;
  warn(message: string): void;
  /** Beyond it, new requests are dropped. */
  maxWaitingBytes?: number;
}

const SENDERS = 4;
const UNTIL_IT_IS_BACK = { attempts: Infinity, waitMs: Infinity };

/** Passes requests on byte for byte, from a bounded queue in memory. */
export function startForwarder({ url, warn, maxWaitingBytes = 128 * 1024 * 1024 }: ForwarderSettings): Forwarder {
  const endpoints = {
    traces: endpointOf(url, 'traces'),
    logs: endpointOf(url, 'logs'),
    metrics: endpointOf(url, 'metrics'),
  };
  const queue: Parcel[] = [];
  const senders = new Set<Promise<void>>();
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const counts = { forwarded: 0, waiting: 0, dropped: 0 };
  let waitingBytes = 0;

  async function deliver({ signal, body, headers }: Parcel): Promise<boolean> {
    const endpoint = endpoints[signal];
    const exchange = { ...endpoint, headers: { ...endpoint.headers, ...headers }, body, signal: stop.signal };
    const outcome = await withRetries(exchange, UNTIL_IT_IS_BACK, (failed: Reply | Error) => {
      const delivery = deliveryOf(failed, endpoint, signal);
      if ('failure' in delivery) warn(`Forwarding waits for ${delivery.failure}`);
    }).catch(() => undefined);
    if (!outcome) return false;
    const delivery = deliveryOf(outcome, endpoint, signal);
    if ('failure' in delivery) warn(`Not forwarded: ${delivery.failure}`);
    else if (delivery.rejected > 0) warn(`The forward target rejected some ${signal}. ${delivery.message}`);
    return !('failure' in delivery);
  }

  async function drain(): Promise<void> {
    for (let parcel = queue.shift(); parcel; parcel = queue.shift()) {
      counts[!stop.signal.aborted && (await deliver(parcel)) ? 'forwarded' : 'dropped']++;
      counts.waiting--;
      waitingBytes -= weight(parcel);
    }
  }

  return {
    counts,
    forward(parcel) {
      if (waitingBytes > 0 && waitingBytes + weight(parcel) > maxWaitingBytes) {
        counts.dropped++;
        return warn('The queue for the forward target is full, so new requests are only kept locally.');
      }
      counts.waiting++;
      waitingBytes += weight(parcel);
      queue.push(parcel);
      if (counts.waiting > SENDERS) return;
      const sender: Promise<void> = drain().finally(() => senders.delete(sender));
      senders.add(sender);
    },
    async close(graceMs) {
      const timer = setTimeout(() => stop.abort(), graceMs);
      await Promise.all(senders);
      clearTimeout(timer);
    },
  };
}

/** A small buffer keeps alive the slab of 8 KB that Node cut it from. */
const weight = (parcel: Parcel): number => Math.max(parcel.body.length, 8192);
