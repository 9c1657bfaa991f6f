import { gzipSync } from 'node:zlib';
import { REQUESTS } from '../otlp/decode-protobuf.js';
import { jsonToProtobuf } from '../otlp/encode-protobuf.js';
import { type Delivery, deliveryOf } from './delivery.js';
import { CONTENT_TYPES, type Endpoint, type Signal } from './endpoint.js';
import type { Reply } from './http-exchange.js';
import { withRetries } from './with-retries.js';

/** Sends one export request, given in the shape of OTLP JSON. It never rejects. */
export type Send = (request: object) => Promise<Delivery>;

export function otlpSender(endpoint: Endpoint, signal: Signal, abort?: AbortSignal): Send {
  const name = signal === 'metrics' ? 'ExportMetricsServiceRequest' : REQUESTS[signal];
  let encoding = endpoint.encoding ?? 'json';

  async function post(request: object): Promise<Reply | Error> {
    const plain = encoding === 'json' ? Buffer.from(JSON.stringify(request)) : jsonToProtobuf(name, request);
    const headers: Record<string, string> = { ...endpoint.headers, 'content-type': CONTENT_TYPES[encoding] };
    if (endpoint.gzip) headers['content-encoding'] = 'gzip';
    const body = endpoint.gzip ? gzipSync(plain) : plain;
    return withRetries({ ...endpoint, headers, body, signal: abort }).catch((error: Error) =>
      abort?.aborted ? new Error('interrupted') : error,
    );
  }

  return async (request) => {
    let outcome = await post(request);
    // Some backends take only protobuf.
    if (!(outcome instanceof Error) && outcome.status === 415 && encoding === 'json' && !endpoint.encoding) {
      encoding = 'protobuf';
      outcome = await post(request);
    }
    return deliveryOf(outcome, endpoint, signal);
  };
}
