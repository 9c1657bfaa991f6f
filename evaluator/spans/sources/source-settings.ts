import { InputError } from '../../errors/input-error.js';
import type { Span } from '../span.js';

/** What to read from a store of traces. Files are always read whole. */
export interface SourceSettings {
  service?: string;
  /** A time such as `2026-03-01T09:00Z`, or a while ago such as `2h`. */
  since?: string;
  until?: string;
  session?: string;
  /** Fetches these traces from Jaeger instead of searching. One that has not arrived yet is no error. */
  traceIds?: string[];
  /** Sent to Jaeger, such as `Authorization`. */
  headers?: Record<string, string>;
  /** How `session` is recognised. Without it, by `session.id` and `gen_ai.conversation.id`. */
  sessionIdOf?(span: Span): string | undefined;
}

/** In milliseconds since 1970, both ends included. */
export interface TimeWindow {
  from: number;
  to: number;
}

const UNIT_MS: Record<string, number> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/i;

/** A time with no zone is local, and so is a bare date. Nothing for text that is no time. */
export function timeOf(text: string, now = Date.now()): number | undefined {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([smhdw])$/.exec(text.trim()) ?? [];
  if (amount) return Math.max(0, Math.floor(now - Number(amount) * (UNIT_MS[unit] ?? 0)));
  const [whole, date] = ISO_TIME.exec(text.trim()) ?? [];
  // Date.parse would turn 30 February into 2 March.
  if (!whole || new Date(`${date}T00:00Z`).toJSON()?.slice(0, 10) !== date) return undefined;
  const time = Date.parse(whole === date ? `${date}T00:00` : whole);
  return Number.isNaN(time) ? undefined : time;
}

export const TIME_FORMS = 'Write a while ago, such as 30m, 2h or 7d, or a time, such as 2026-03-01T09:00Z.';

/** With no `since`, the window is `defaultLengthMs` long. */
export function timeWindow({ since, until }: SourceSettings, defaultLengthMs: number): TimeWindow {
  const now = Date.now();
  const read = (name: string, text: string): number => {
    const time = timeOf(text, now);
    if (time === undefined) throw new InputError(`--${name} "${text}" is not a time. ${TIME_FORMS}`);
    return time;
  };
  // The app's clock may be a little ahead of this one.
  const to = until === undefined ? now + 60_000 : read('until', until);
  const from = since === undefined ? Math.max(0, Math.min(to, now) - defaultLengthMs) : read('since', since);
  if (from >= to) throw new InputError(`--since ${since} is not earlier than ${until ? `--until ${until}` : 'now'}.`);
  return { from, to };
}

/** A trace with no session id is a session of its own, named by its trace id. */
export function isOfSession(span: Span, { session, sessionIdOf }: SourceSettings): boolean {
  if (session === undefined || span.traceId === session) return true;
  if (sessionIdOf) return sessionIdOf(span) === session;
  return span.attributes['session.id'] === session || span.attributes['gen_ai.conversation.id'] === session;
}
