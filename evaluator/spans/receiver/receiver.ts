import { hash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, InputError, messageOf } from '../../errors/input-error.js';
import { CONTENT_TYPES, type Encoding, type Signal } from '../export/endpoint.js';
import type { Parcel } from '../export/forwarder.js';
import { encodeStatus, encodeSuccess } from '../export/replies.js';
import { decodeRequest, type Received } from './decode-request.js';
import { decompressed, readBody } from './read-body.js';
import { Refusal, unavailable } from './refusal.js';

export interface ReceiverSettings {
  /** 0 takes a free one. */
  port: number;
  host?: string;
  /** With one, every request but the health check needs `Authorization: Bearer <token>`. */
  token?: string;
  /** Before and after decompression. */
  maxBodyBytes?: number;
  /** Of all unanswered requests together. Beyond it, senders are told to come back. */
  maxPendingBytes?: number;
  /** The sender gets 200 when this resolves, and 503 when it rejects. */
  accept(received: Received): void | Promise<void>;
  /** Is given each accepted request as it came. With it, metrics are taken too. */
  forward?(parcel: Parcel): void;
  /** The body of `GET /health`. */
  health?(): { status: 'ok' | 'failing' };
  warn?(message: string): void;
}

export interface Receiver {
  /** The base address, as `OTEL_EXPORTER_OTLP_ENDPOINT` takes it. */
  url: string;
  /** Lets the requests under way finish. */
  close(): Promise<void>;
}

const MB = 1024 * 1024;
const CLOSE_GRACE_MS = 3000;

/** An OTLP/HTTP server for traces and logs. */
export async function startReceiver(settings: ReceiverSettings): Promise<Receiver> {
  const { port, host = '127.0.0.1', maxBodyBytes = 64 * MB, maxPendingBytes = 128 * MB } = settings;
  let pendingBytes = 0;

  async function take(request: IncomingMessage, signal: Signal, encoding: Encoding): Promise<Uint8Array | string> {
    let held = 0;
    const hold = (bytes: number): void => {
      // A request that is alone is always served, or a large one would be put off for ever.
      if (pendingBytes > held && pendingBytes + bytes > maxPendingBytes)
        throw unavailable('The receiver is overloaded.');
      held += bytes;
      pendingBytes += bytes;
    };
    try {
      const body = await readBody(request, maxBodyBytes, hold);
      const compression = request.headers['content-encoding'];
      const plain = decompressed(body, compression, maxBodyBytes);
      if (plain !== body) hold(plain.length);
      const received = signal === 'metrics' ? undefined : decodeRequest(plain, signal, encoding);
      if (received?.line) await settings.accept(received);
      if (received?.partial) settings.warn?.(`Rejected a part of a request: ${received.partial.message}`);
      const headers = {
        'content-type': CONTENT_TYPES[encoding],
        ...(compression && { 'content-encoding': compression }),
      };
      settings.forward?.({ signal, body, headers });
      return encodeSuccess(encoding, received?.partial);
    } finally {
      pendingBytes -= held;
    }
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const encoding = encodingOf(request);
    const reply = (status: number, body: Uint8Array | string, headers?: Record<string, string>): void => {
      response.statusCode = status;
      const all = { 'content-type': CONTENT_TYPES[encoding ?? 'json'], ...headers };
      for (const [name, value] of Object.entries(all)) response.setHeader(name, value);
      if (!server.listening) response.setHeader('connection', 'close');
      response.end(body);
    };
    try {
      const path = request.url?.split('?')[0]?.replace(/\/+/g, '/') ?? '';
      if (path === '/health') {
        const health = settings.health?.() ?? { status: 'ok' };
        return reply(health.status === 'ok' ? 200 : 503, JSON.stringify(health), {
          'content-type': CONTENT_TYPES.json,
        });
      }
      checkToken(request, settings.token);
      const signal = signalOf(path, settings);
      if (request.method !== 'POST') throw new Refusal(405, 'OTLP is sent with POST.', { allow: 'POST' });
      if (!encoding) throw new Refusal(415, `Set Content-Type to ${CONTENT_TYPES.json} or ${CONTENT_TYPES.protobuf}.`);
      reply(200, await take(request, signal, encoding));
    } catch (error) {
      const refusal = error instanceof Refusal ? error : unavailable('The data could not be stored.');
      if (request.method === 'POST') settings.warn?.(`Answered ${refusal.status}: ${messageOf(error)}`);
      reply(refusal.status, encodeStatus(encoding ?? 'json', refusal.code, refusal.message), refusal.headers);
    }
  }

  // Exporters keep their connection between batches, and Node's five seconds would race with their five.
  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: 120_000 }, answer);
  server.on('clientError', (error, socket) => {
    if (codeOf(error) === 'HPE_PAUSED_H2_UPGRADE') {
      settings.warn?.('A sender spoke gRPC or HTTP/2. Set OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf there.');
    }
    socket.end('HTTP/1.1 400 Bad Request\r\nconnection: close\r\n\r\n', () => socket.destroy());
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const reason =
      codeOf(error) === 'EADDRINUSE'
        ? 'the port is taken. Choose another --port.'
        : codeOf(error) === 'EACCES'
          ? 'this user may not have that port. Choose one above 1023.'
          : `${messageOf(error)}. The host must be an address of this machine, such as 127.0.0.1.`;
    throw new InputError(`Cannot listen on ${host}:${port}: ${reason}`, { cause: error });
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const timer = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(timer);
    },
  };
}

function encodingOf(request: IncomingMessage): Encoding | undefined {
  const type = request.headers['content-type']?.split(';')[0]?.trim().toLowerCase();
  if (type === CONTENT_TYPES.json) return 'json';
  return type === CONTENT_TYPES.protobuf || type === 'application/protobuf' ? 'protobuf' : undefined;
}

function signalOf(path: string, { forward }: ReceiverSettings): Signal {
  if (path === '/v1/traces') return 'traces';
  if (path === '/v1/logs') return 'logs';
  if (path !== '/v1/metrics') throw new Refusal(404, 'Send traces to /v1/traces and logs to /v1/logs.');
  if (forward) return 'metrics';
  throw new Refusal(404, 'Metrics are not kept. Set OTEL_METRICS_EXPORTER=none in the app, or forward them.');
}

function checkToken(request: IncomingMessage, token: string | undefined): void {
  if (token === undefined) return;
  const given = /^bearer +(\S.*)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
  if (timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', token, 'buffer'))) return;
  throw new Refusal(401, 'The request needs the header Authorization: Bearer <token>.', {
    'www-authenticate': 'Bearer',
  });
}
