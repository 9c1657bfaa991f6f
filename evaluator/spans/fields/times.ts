import { isObject } from '../json/json-object.js';
import { longOf } from './long.js';

const SECOND = 1_000_000_000n;
const DAY = 86_400n * SECOND;
const DIGITS = /^\d{1,30}$/;

/** A time whose field says that it is in nanoseconds, as OTLP's do. */
export function nanosOf(time: unknown): bigint | undefined {
  if (typeof time === 'string' && DIGITS.test(time)) return BigInt(time);
  if (typeof time === 'number' || typeof time === 'bigint') return scaled(time, 1);
  return timeOf(time);
}

/** A point in time in any of the usual forms. The unit of a bare number is told from its size. */
export function timeOf(time: unknown): bigint | undefined {
  if (typeof time === 'bigint') return scaled(time, unitOf(Number(time)));
  if (typeof time === 'number') return scaled(time, unitOf(time));
  if (typeof time === 'string') return fromText(time.trim());
  if (Array.isArray(time)) return time.length === 2 ? fromPair(time[0], time[1]) : undefined;
  if (!isObject(time)) return undefined;
  return longOf(time) ?? fromPair(time.seconds, time.nanos ?? 0);
}

/** A number of units of `unitNs`. The fraction is scaled apart, since the product would not fit a double. */
export function scaled(amount: unknown, unitNs: number): bigint | undefined {
  if (typeof amount === 'bigint') return amount * BigInt(unitNs);
  if (typeof amount === 'string' && DIGITS.test(amount)) return BigInt(amount) * BigInt(unitNs);
  const number = typeof amount === 'string' && amount !== '' ? Number(amount) : amount;
  if (typeof number !== 'number' || !(Math.abs(number) < 1e30)) return undefined;
  const whole = Math.floor(number);
  return BigInt(whole) * BigInt(unitNs) + BigInt(Math.round((number - whole) * unitNs));
}

/** The nanoseconds in one unit of a time since 1970. Right for any date from 1973 to 5138. */
export function unitOf(time: number): number {
  if (time < 1e11) return 1e9;
  if (time < 1e14) return 1e6;
  return time < 1e17 ? 1e3 : 1;
}

function fromPair(seconds: unknown, nanos: unknown): bigint | undefined {
  const whole = scaled(seconds, 1e9);
  return whole === undefined ? undefined : whole + (scaled(nanos, 1) ?? 0n);
}

const ISO = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?(?: \w+)?)?$/i;

/** A date without a zone is UTC, so that results do not depend on where they are computed. */
function fromText(time: string): bigint | undefined {
  const parts = ISO.exec(time);
  if (!parts) return scaled(time, unitOf(Number(time)));
  const [, date, clock, fraction = '', hours = '+00', minutes = '00'] = parts;
  const milliseconds = Date.parse(`${date}T${clock}${hours}:${minutes}`);
  if (Number.isNaN(milliseconds)) return undefined;
  return BigInt(milliseconds / 1000) * SECOND + BigInt(fraction.slice(0, 9).padEnd(9, '0'));
}

const isPlausible = (time: bigint | undefined): time is bigint => time !== undefined && time > 0n && time < 2n ** 63n;

/** A span with one time missing, or with its end before its start, lasts no time, so that it spoils no latency. */
export function interval(start: bigint | undefined, end: bigint | undefined): { startNs: bigint; endNs: bigint } {
  const endNs = isPlausible(end) ? end : 0n;
  // A clock that counts from the program's start may well read zero.
  const startNs = isPlausible(start) ? start : start === 0n && endNs < DAY ? 0n : endNs;
  return { startNs, endNs: endNs < startNs ? startNs : endNs };
}
