import { codeOf, InputError, messageOf } from '../../../errors/input-error.js';
import { connectionFault, httpUrl, shownUrl } from '../../../spans/export/http-exchange.js';
import type { TargetSettings } from '../run-settings.js';
import { readReply } from './read-reply.js';
import { secretHider } from './secrets.js';
import { type Call, type Target, Unreachable } from './target.js';
import { fillBody, fillHeader, fillUrl, valuesOf } from './template.js';

const DEFAULT_BODY = { question: '{question}', session_id: '{session_id}' };
/** No connection was made, or no secure one. */
const NOT_THERE = /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN)$|UNREACH|CONNECT_TIMEOUT|SSL|TLS|CERT|UNABLE_TO_VERIFY/;

export function httpTarget(settings: TargetSettings & { url: string }): Target {
  const method = (settings.method ?? 'POST').toUpperCase();
  const hasBody = method !== 'GET' && method !== 'HEAD';
  const template = hasBody ? (settings.body ?? DEFAULT_BODY) : undefined;
  const written = JSON.stringify([settings.url, settings.headers, template]);
  const [doubled, name] = /\{\{ ?(question|messages|session_id) ?\}\}/.exec(written) ?? [];
  if (doubled) throw new InputError(`The target has ${doubled}. A placeholder has single braces: write {${name}}.`);
  if (!/\{"?(question|messages)\b/.test(written)) {
    throw new InputError(`The target never sends the question. Put {question} in target.${hasBody ? 'body' : 'url'}.`);
  }

  function requestFor(call: Call): { url: URL; headers: Headers; body: string | undefined } {
    const values = valuesOf(call, settings.constants);
    const url = httpUrl(fillUrl(settings.url, values), 'http://localhost:3000/chat');
    const headers = new Headers(call.headers);
    for (const [name, value] of Object.entries(settings.headers ?? {})) {
      if (name.toLowerCase() === 'baggage') headers.append(name, fillHeader(value, values));
      else headers.set(name, fillHeader(value, values));
    }
    moveCredentials(url, headers);
    if (template === undefined) return { url, headers, body: undefined };
    const isJson = typeof template !== 'string' || /^\s*(\[|\{\s*")/.test(template);
    const contentType = headers.get('content-type') ?? (isJson ? 'application/json' : 'text/plain; charset=utf-8');
    headers.set('content-type', contentType);
    return { url, headers, body: fillBody(template, contentType, values) };
  }

  const hideSecrets = secretHider(settings);
  return {
    async ask(call, signal) {
      const { url, headers, body } = requestFor(call);
      try {
        // A redirect is not followed, so that keys go only where the user sent them.
        return await readReply(await fetch(url, { method, headers, body, signal, redirect: 'manual' }), settings);
      } catch (error) {
        if (!(error instanceof TypeError) || !error.cause) throw new Error(hideSecrets(messageOf(error)));
        const code = codeOf(error.cause) ?? '';
        const fault =
          code === 'ERR_SSL_WRONG_VERSION_NUMBER' ? 'it speaks http, not https' : connectionFault(error.cause);
        const message = `The request to ${shownUrl(url)} failed: ${fault || messageOf(error)}.`;
        throw NOT_THERE.test(code) ? new Unreachable(message) : new Error(message);
      }
    },
    close: async () => false,
  };
}

/** fetch refuses an address that holds a password. */
function moveCredentials(url: URL, headers: Headers): void {
  if (!url.username && !url.password) return;
  const credentials = decodeURIComponent(`${url.username}:${url.password}`);
  headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
  url.username = '';
  url.password = '';
}
