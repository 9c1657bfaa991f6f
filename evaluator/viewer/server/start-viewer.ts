import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, messageOf } from '../../errors/input-error.js';
import { onceEach } from '../../errors/once-each.js';
import type { PageData } from '../../reports/html/page-data.js';
import { embeddable, pageHtml } from '../../reports/html/page-html.js';
import { jsonBody, refuseOtherSites } from './guard.js';
import { Refusal } from './refusal.js';
import { type Routes, routesOf } from './routes.js';
import type { ViewerSettings } from './settings.js';

export interface Viewer {
  url: string;
  stop(): Promise<void>;
}

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** Rejects with the system's own error where the port cannot be had. */
export async function startViewer(settings: ViewerSettings): Promise<Viewer> {
  // Files are read again for each request, and so would their warnings be given.
  const warn = onceEach(settings.warn);
  const routes = routesOf({ ...settings, warn });
  const page = pageHtml({
    title: 'otel-eval',
    data: embeddable({ kind: 'viewer' } satisfies PageData),
    plainText: 'The viewer needs JavaScript.',
    hasServer: true,
  });

  const server = createServer(async (request, response) => {
    const send = (status: number, type: string, body: string): void =>
      void response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
    try {
      const isPage = request.method === 'GET' && /^\/(\?|$)/.test(request.url ?? '');
      refuseOtherSites(request, isPage);
      if (isPage) send(200, 'text/html', page);
      else send(200, 'application/json', JSON.stringify(await answer(routes, request, response)));
    } catch (error) {
      const status = error instanceof Refusal ? error.status : error instanceof InputError ? 400 : 500;
      if (status === 500 && !response.destroyed) warn(`Could not answer ${request.url}: ${messageOf(error)}`);
      send(status, 'application/json', JSON.stringify({ error: messageOf(error) }));
    }
  });
  await once(server.listen(settings.port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async stop() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function answer({ reads, writes }: Routes, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const [, name = '', query] = /^\/api\/([a-z-]+)(?:\?(.*))?$/.exec(request.url ?? '') ?? [];
  if (request.method === 'GET' && Object.hasOwn(reads, name))
    return reads[name as keyof typeof reads](new URLSearchParams(query));
  if (request.method !== 'POST' || !Object.hasOwn(writes, name)) throw new Refusal(404, 'There is nothing here.');
  const abandoned = new AbortController();
  response.once('close', () => response.writableEnded || abandoned.abort());
  return writes[name as keyof typeof writes](await jsonBody(request), abandoned.signal);
}
