import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.js';

/** On any port, so that a forwarded one works. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const MOST_BODY_BYTES = 4 * 1024 * 1024;

/** Any site that is open in the browser can send requests to loopback, under its own name too (DNS rebinding). */
export function refuseOtherSites({ headers }: IncomingMessage, isPage: boolean): void {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'Open the viewer at 127.0.0.1 or localhost.');
  const isOtherOrigin = origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`;
  if (isOtherOrigin || (!isPage && site !== 'same-origin' && site !== 'none'))
    throw new Refusal(403, 'The viewer answers only its own page.');
}

/** A form on another site cannot send JSON's content type. */
export async function jsonBody(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'Send application/json.');
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  if (bytes > MOST_BODY_BYTES) throw new Refusal(413, 'The text is longer than 4 MB.');
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The body is not JSON.');
  }
}
