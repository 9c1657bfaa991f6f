import protobuf from 'protobufjs/minimal.js';
import { objectOf } from '../json/json-object.js';
import type { Span } from '../span.js';
import { encodeOtlpJson } from './encode-json.js';
import { type Field, MESSAGES, type MessageName, wireTypeOf } from './protobuf-schema.js';

/** An ExportTraceServiceRequest. The same spans always give the same bytes. */
export function encodeOtlpProtobuf(spans: readonly Span[]): Uint8Array {
  return jsonToProtobuf('ExportTraceServiceRequest', encodeOtlpJson(spans));
}

/** The bytes of a message that is given in OTLP's JSON form, as the specification defines it. */
export function jsonToProtobuf(name: MessageName, message: object): Uint8Array {
  return writeMessage(protobuf.Writer.create(), name, message).finish();
}

function writeMessage(writer: protobuf.Writer, name: MessageName, message: unknown): protobuf.Writer {
  for (const [number, [key, type, repeated]] of Object.entries(MESSAGES[name])) {
    const content = objectOf(message)[key];
    if (content === undefined || content === null) continue;
    for (const value of repeated && Array.isArray(content) ? content : [content]) {
      writeValue(writer.uint32((Number(number) << 3) | wireTypeOf(type)), type, value);
    }
  }
  return writer;
}

function writeValue(writer: protobuf.Writer, type: Field[1], value: unknown): protobuf.Writer {
  switch (type) {
    case 'string':
      return writer.bytes(Buffer.from(String(value)));
    case 'id':
      return writer.bytes(Buffer.from(String(value), 'hex'));
    case 'bytes':
      return writer.bytes(Buffer.from(String(value), 'base64'));
    case 'bool':
      return writer.bool(value === true);
    case 'uint32':
    case 'fixed32':
    case 'double':
      return writer[type](Number(value));
    case 'int64':
    case 'fixed64':
      return writer[type](String(value));
    default:
      return writeMessage(writer.fork(), type, value).ldelim();
  }
}
