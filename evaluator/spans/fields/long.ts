import { objectOf } from '../json/json-object.js';

/** The value of protobuf.js's `{low, high}`, which older JavaScript exporters wrote for 64-bit integers. */
export function longOf(value: unknown): bigint | undefined {
  const { low, high } = objectOf(value);
  if (typeof low !== 'number' || typeof high !== 'number') return undefined;
  return (BigInt(high | 0) << 32n) | BigInt(low >>> 0);
}
