import { createHash } from 'node:crypto';
import { objectOf } from '../json/json-object.js';

export const traceIdOf = (id: unknown): string | undefined => hexId(id, 32);
export const spanIdOf = (id: unknown): string | undefined => hexId(id, 16);

/** The same hex id for the same text, on any machine. */
export function stableId(text: string, digits: 16 | 32): string {
  return createHash('sha256').update(text).digest('hex').slice(0, digits);
}

const LOWER_HEX = /^[0-9a-f]+$/;
const ABSENT = new Set(['', 'none', 'null', 'nan', 'undefined']);
const ZEROS = /^0*$/;
const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const BASE64 = { 16: /^[\w+/-]{11}=$/, 32: /^[\w+/-]{22}==$/ };

/** Nothing for an absent id, which includes the id of all zeros. */
function hexId(id: unknown, digits: 16 | 32): string | undefined {
  const hex = typeof id === 'string' ? fromText(id, digits) : (fromNumber(id, digits) ?? fromBytes(id, digits));
  return hex === undefined || ZEROS.test(hex) ? undefined : hex;
}

function fromText(id: string, digits: 16 | 32): string {
  if (id.length === digits && LOWER_HEX.test(id)) return id;
  if (BASE64[digits].test(id)) return Buffer.from(id, 'base64').toString('hex');
  const bare = id
    .trim()
    .toLowerCase()
    .replace(/^(?:0x|tr-)/, '');
  if (ABSENT.has(bare)) return '';
  // Jaeger and Tempo drop leading zeros.
  if (bare.length <= digits && LOWER_HEX.test(bare)) return bare.padStart(digits, '0');
  if (digits === 32 && UUID.test(bare)) return bare.replaceAll('-', '');
  return stableId(id, digits);
}

function fromNumber(id: unknown, digits: 16 | 32): string | undefined {
  if (typeof id !== 'bigint' && !(typeof id === 'number' && Number.isInteger(id))) return undefined;
  return BigInt.asUintN(digits * 4, BigInt(id))
    .toString(16)
    .padStart(digits, '0');
}

/** What `JSON.stringify` makes of a Buffer or a Uint8Array, and Rust of a byte vector. */
function fromBytes(id: unknown, digits: 16 | 32): string | undefined {
  if (typeof id !== 'object' || id === null) return undefined;
  const bytes = Object.values(objectOf(id).data ?? id);
  return bytes.length * 2 === digits && bytes.every(Number.isInteger) ? Buffer.from(bytes).toString('hex') : undefined;
}
