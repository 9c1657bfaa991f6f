import { InputError } from '../../errors/input-error.js';
import { type Forwarder, startForwarder } from '../../spans/export/forwarder.js';
import { startReceiver } from '../../spans/receiver/receiver.js';
import type { Rotation } from './rotation.js';
import { sparingly } from './sparingly.js';
import { openTraceLog } from './trace-log.js';

export interface CollectSettings {
  port: number;
  host: string;
  out: string;
  forward?: string;
  token?: string;
  maxBodyBytes?: number;
  rotation?: Rotation;
  /** More for the body of `GET /health`. */
  details?(): object;
}

export interface CollectCounts {
  spans: number;
  /** Those that name a span. */
  logs: number;
  forward?: Forwarder['counts'];
}

export interface Collecting {
  url: string;
  stop(): Promise<CollectCounts>;
}

const FORWARD_GRACE_MS = 3000;
const LOOPBACK = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\])$/;

/** Receives OTLP into a file, and passes it on where asked. */
export async function startCollecting(
  settings: CollectSettings,
  report: (message: string) => void,
): Promise<Collecting> {
  const warn = sparingly(report);
  const forwarder = settings.forward === undefined ? undefined : startForwarder({ url: settings.forward, warn });
  checkNoLoop(settings);
  const log = openTraceLog(settings.out, settings.rotation);
  const counts: CollectCounts = { spans: 0, logs: 0, forward: forwarder?.counts };
  let failedAt = -Infinity;
  const receiver = await startReceiver({
    ...settings,
    warn,
    forward: forwarder?.forward,
    // A failure expires: a load balancer sends nothing to a failing receiver, so no later write would clear it.
    health: () => ({ status: Date.now() - failedAt < 30_000 ? 'failing' : 'ok', ...counts, ...settings.details?.() }),
    async accept({ line, batch }) {
      await log.append(line).catch((error: unknown) => {
        failedAt = Date.now();
        throw error;
      });
      failedAt = -Infinity;
      counts.spans += batch.spans.length;
      counts.logs += batch.logs.length;
    },
  });
  return {
    url: receiver.url,
    async stop() {
      await receiver.close();
      await forwarder?.close(FORWARD_GRACE_MS);
      return counts;
    },
  };
}

function checkNoLoop({ forward, host, port }: CollectSettings): void {
  const target = forward === undefined ? undefined : new URL(forward);
  if (target?.port !== String(port)) return;
  const listensOnLoopback = LOOPBACK.test(host.includes(':') ? `[${host}]` : host);
  if (target.hostname === host || (listensOnLoopback && LOOPBACK.test(target.hostname))) {
    throw new InputError(`--forward names this receiver itself, on port ${port}. Listen on another --port.`);
  }
}
