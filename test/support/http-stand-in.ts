import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface SeenRequest {
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
  at: number;
}

export type Answer =
  { status?: number; headers?: Record<string, string>; body?: string | Uint8Array | object } | 'hang' | 'drop';

/** A server for the replies that no real program gives on demand. It keeps what it was sent. */
export async function startHttpStandIn(
  answer: (request: SeenRequest, index: number) => Answer | undefined = () => ({}),
  port = 0,
) {
  const requests: SeenRequest[] = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const seen = { url: new URL(request.url ?? '', url), headers: request.headers, body, at: Date.now() };
    const reply = answer(seen, requests.push(seen) - 1) ?? {};
    if (reply === 'hang') return;
    if (reply === 'drop') return request.socket.destroy();
    const { status = 200, headers, body: content = {} } = reply;
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = async () => {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { url, requests, close };
}
