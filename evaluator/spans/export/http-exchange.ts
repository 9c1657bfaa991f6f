import { request as httpRequest, type IncomingHttpHeaders } from 'node:http';
import { request as httpsRequest, type RequestOptions } from 'node:https';
import { codeOf, InputError, messageOf } from '../../errors/input-error.js';

export interface Exchange {
  url: URL;
  headers: Record<string, string>;
  /** With a body it is a POST, without one a GET. */
  body?: Uint8Array;
  timeoutMs: number;
  maxReplyBytes: number;
  tls?: Pick<RequestOptions, 'ca' | 'cert' | 'key'>;
  signal?: AbortSignal;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/**
 * One request and its whole reply. Redirects are not followed, so credentials go only where the user sent them.
 * It is not `fetch`, which takes neither a certificate nor a password in the address.
 */
export function httpExchange({ url, headers, body, timeoutMs, maxReplyBytes, tls, signal }: Exchange): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
    const request = send(url, { method: body ? 'POST' : 'GET', headers, signal, ...tls }, (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      response.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > maxReplyBytes) abandon(`the reply is larger than ${maxReplyBytes} bytes`);
        else chunks.push(chunk);
      });
      response.on('error', reject).on('end', () => {
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: Buffer.concat(chunks) });
      });
    });
    const abandon = (reason: string): void => {
      reject(new Error(reason));
      request.destroy();
    };
    const timer = setTimeout(abandon, timeoutMs, `no answer within ${timeoutMs / 1000} s`);
    request.on('error', reject).on('close', () => clearTimeout(timer));
    request.end(body);
  });
}

const CONNECTION_FAULTS = new Map([
  ['ECONNREFUSED', 'nothing listens there'],
  ['ECONNRESET', 'the connection was dropped'],
  ['ENOTFOUND', 'the host is unknown'],
  ['HPE_INVALID_CONSTANT', 'it does not speak HTTP/1.1, and may be a gRPC port'],
]);

export const connectionFault = (error: unknown): string =>
  CONNECTION_FAULTS.get(codeOf(error) ?? '') ?? (messageOf(error) || (codeOf(error) ?? 'the connection failed'));

/** An address for messages and reports: a password or a key in the query is left out. */
export const shownUrl = (url: URL): string => `${url.origin}${url.pathname.replace(/\/$/, '')}`;

/** The start of what a server said, as one line that is safe to print. */
export const excerpt = (text: string): string =>
  text
    .slice(0, 300)
    .replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ')
    .trim();

export function httpUrl(text: string, example: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  const shown = text.replace(/[^/]*@/, '');
  throw new InputError(`"${shown}" is not an http:// or https:// address. Write it like ${example}`);
}
