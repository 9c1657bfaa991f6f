import protobuf from 'protobufjs/minimal.js';
import { BrokenData } from '../broken-data.js';
import { longOf } from '../fields/long.js';
import type { JsonObject } from '../json/json-object.js';
import { LIMITS, TOO_DEEP } from '../limits.js';
import type { SpanBatch } from '../span.js';
import { decodeOtlpJson, type Reject } from './decode-json.js';
import { type Field, MESSAGES, type MessageName, wireTypeOf } from './protobuf-schema.js';

export type Signal = 'traces' | 'logs';

export const REQUESTS = { traces: 'ExportTraceServiceRequest', logs: 'ExportLogsServiceRequest' } as const;

/** The spans or span-bound log records of an export request. Throws BrokenData. */
export function decodeOtlpProtobuf(bytes: Uint8Array, signal: Signal = 'traces', reject?: Reject): SpanBatch {
  return decodeOtlpJson(protobufToJson(REQUESTS[signal], bytes), reject);
}

/** A message in OTLP's JSON form: hex ids, 64-bit integers as strings. Throws BrokenData. */
export function protobufToJson(name: MessageName, bytes: Uint8Array): JsonObject {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    return readMessage({ buffer, reader: protobuf.Reader.create(buffer) }, name, buffer.length, 0);
  } catch (error) {
    throw error instanceof BrokenData ? error : invalid();
  }
}

const invalid = (): BrokenData => new BrokenData('it is not valid OTLP protobuf');

interface Input {
  buffer: Buffer;
  reader: protobuf.Reader;
}

function readMessage(input: Input, name: MessageName, end: number, depth: number): JsonObject {
  if (depth >= LIMITS.nesting) throw new BrokenData(TOO_DEEP);
  const { reader } = input;
  const fields = MESSAGES[name];
  const message: JsonObject = {};
  while (reader.pos < end) {
    const tag = reader.uint32();
    const field = fields[tag >>> 3];
    if (tag >>> 3 === 0 || (field && wireTypeOf(field[1]) !== (tag & 7))) throw invalid();
    if (!field) {
      reader.skipType(tag & 7);
      continue;
    }
    const value = readValue(input, field[1], end, depth);
    const list = message[field[0]];
    if (Array.isArray(list)) list.push(value);
    else message[field[0]] = field[2] ? [value] : value;
  }
  if (reader.pos !== end) throw invalid();
  return message;
}

function readValue(input: Input, type: Field[1], limit: number, depth: number): unknown {
  const { buffer, reader } = input;
  switch (type) {
    case 'bool':
      return reader.bool();
    case 'uint32':
      return reader.uint32();
    case 'fixed32':
      return reader.fixed32();
    case 'int64':
      return String(longOf(reader.int64()));
    case 'fixed64':
      return buffer.readBigUInt64LE(reader.skip(8).pos - 8).toString();
    case 'double': {
      const number = reader.double();
      return Number.isFinite(number) ? number : String(number);
    }
  }
  const length = reader.uint32();
  const end = reader.pos + length;
  if (end > limit) throw invalid();
  if (type !== 'string' && type !== 'id' && type !== 'bytes') return readMessage(input, type, end, depth + 1);
  reader.pos = end;
  return buffer.toString(ENCODINGS[type], end - length, end);
}

const ENCODINGS = { string: 'utf8', id: 'hex', bytes: 'base64' } as const;
