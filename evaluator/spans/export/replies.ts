import { type JsonObject, objectOf, textOf } from '../json/json-object.js';
import { protobufToJson } from '../otlp/decode-protobuf.js';
import { jsonToProtobuf } from '../otlp/encode-protobuf.js';
import type { MessageName } from '../otlp/protobuf-schema.js';
import type { Encoding } from './endpoint.js';
import { excerpt, type Reply } from './http-exchange.js';

/** What a 200 says. None rejected and a message is a warning. */
export interface PartialSuccess {
  rejected: number;
  message: string;
}

/** The responses of all signals are the same bytes, so that of traces stands for them. */
const RESPONSE = 'ExportTraceServiceResponse';

export function encodeSuccess(encoding: Encoding, partial?: PartialSuccess): Uint8Array | string {
  const partialSuccess = partial && { rejectedSpans: String(partial.rejected), errorMessage: partial.message };
  return encoded(RESPONSE, { partialSuccess }, encoding);
}

/** A `google.rpc.Status`, the body of every failure. */
export function encodeStatus(encoding: Encoding, code: number, message: string): Uint8Array | string {
  return encoded('Status', { code, message }, encoding);
}

export function partialSuccessOf(reply: Reply): PartialSuccess {
  const content = decoded(RESPONSE, reply);
  const partial = objectOf(content?.partialSuccess ?? content?.partial_success);
  const rejected = Object.entries(partial).find(([key]) => key.startsWith('rejected'))?.[1];
  const message = textOf(partial.errorMessage ?? partial.error_message) ?? '';
  return { rejected: Math.max(0, Number(rejected) || 0), message: excerpt(message) };
}

/** The reason that a failure gives, as a `Status` or, from a proxy, as plain text. */
export function statusMessageOf(reply: Reply): string {
  return isPage(reply) ? '' : excerpt(textOf(decoded('Status', reply)?.message) ?? reply.body.toString());
}

export const isPage = (reply: Reply): boolean => /^\s*<(!doctype html|html)/i.test(reply.body.toString('utf8', 0, 100));

function encoded(name: MessageName, message: object, encoding: Encoding): Uint8Array | string {
  return encoding === 'json' ? JSON.stringify(message) : jsonToProtobuf(name, message);
}

function decoded(name: MessageName, { headers, body }: Reply): Readonly<JsonObject> | undefined {
  try {
    const isProtobuf = headers['content-type']?.includes('protobuf');
    return isProtobuf ? protobufToJson(name, body) : objectOf(JSON.parse(body.toString()));
  } catch {
    // Some receivers answer with nothing, or with "OK".
    return undefined;
  }
}
