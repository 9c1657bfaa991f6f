import { createHash } from 'node:crypto';
import { type Context, context, createContextKey, trace } from '@opentelemetry/api';
import { warnOnce } from '../never-throw.js';
import { OWN } from '../semconv.js';
import { baggageValue, scopeOf, sessionIdOf } from '../sessions/session-context.js';
import { settings } from '../settings.js';

type Value = string | number | boolean;

export interface ParamOptions {
  /** Values and their weights, such as `{ small: 9, large: 1 }`. A session always gets the same one. */
  split?: Record<string, number>;
}

/** A call of `param`, and what it gave. */
export interface ParamRead extends ParamOptions {
  name: string;
  fallback: Value;
  value: Value;
}

/** The lists of the `cached` calls under way, which must know what their results depend on. */
export const PARAM_READS = createContextKey('otel-eval parameter reads');

/** A setting that an experiment can vary. Call it where the value is used, during the request. */
export function param(name: string, fallback: number, options?: ParamOptions): number;
export function param(name: string, fallback: boolean, options?: ParamOptions): boolean;
export function param(name: string, fallback: string, options?: ParamOptions): string;
export function param(name: string, fallback: Value, { split }: ParamOptions = {}): Value {
  const active = context.active();
  const value = resolveParam(active, { name, fallback, split });
  recordParam(active, { name, fallback, split, value });
  return value;
}

export function resolveParam(active: Context, { name, fallback, split }: Omit<ParamRead, 'value'>): Value {
  return requested(active, name, fallback) ?? (split && assigned(active, name, fallback, split)) ?? fallback;
}

export function recordParam(active: Context, read: ParamRead): void {
  const key = OWN.parameterPrefix + read.name;
  const span = trace.getSpan(active);
  const scope = scopeOf(active);
  if (span?.isRecording()) span.setAttribute(key, read.value);
  else if (scope) scope.parameters = { ...scope.parameters, [key]: read.value };
  for (const reads of paramReadsOf(active)) reads.set(read.name, read);
}

export function paramReadsOf(active: Context): Map<string, ParamRead>[] {
  return (active.getValue(PARAM_READS) as Map<string, ParamRead>[] | undefined) ?? [];
}

function requested(active: Context, name: string, fallback: Value): Value | undefined {
  const text = baggageValue(active, OWN.parameterPrefix + name);
  if (text === undefined) return undefined;
  const allowed = settings().paramsFromRequests;
  if (allowed !== true && !(Array.isArray(allowed) && allowed.includes(name))) {
    warnOnce(`A request set the parameter "${name}", which was ignored. To allow it, set paramsFromRequests.`);
    return undefined;
  }
  const value = convert(text, fallback);
  if (value === undefined) warnOnce(`A request's value for "${name}" is not a ${typeof fallback}, and was ignored.`);
  return value;
}

function assigned(active: Context, name: string, fallback: Value, split: Record<string, number>): Value | undefined {
  const sessionId = sessionIdOf(active);
  if (sessionId === undefined) return undefined;
  // Sorted, so that reordering the code moves no session.
  const arms = Object.entries(split).sort(([a], [b]) => (a < b ? -1 : 1));
  const total = arms.reduce((sum, [, weight]) => sum + weight, 0);
  const isSound = arms.every(([text, weight]) => weight >= 0 && convert(text, fallback) !== undefined);
  if (!isSound || !(total > 0 && Number.isFinite(total))) {
    warnOnce(`The split of "${name}" was ignored: each key must be a ${typeof fallback}, with a weight of 0 or more.`);
    return undefined;
  }
  // The name is hashed too, so that two experiments do not pick the same sessions.
  let point = (createHash('sha256').update(`${name}\0${sessionId}`).digest().readUInt32BE() / 2 ** 32) * total;
  for (const [text, weight] of arms) {
    point -= weight;
    if (point < 0) return convert(text, fallback);
  }
  return undefined;
}

function convert(text: string, like: Value): Value | undefined {
  if (typeof like === 'number') return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (typeof like !== 'boolean') return text;
  if (/^(true|1)$/i.test(text)) return true;
  return /^(false|0)$/i.test(text) ? false : undefined;
}
