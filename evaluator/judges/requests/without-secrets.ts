import type { Send } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';

/** A shorter key is a placeholder such as "ollama", and to hide it would garble ordinary words. */
const SHORTEST_SECRET = 8;
const LONGEST_MESSAGE = 500;

/** Servers echo keys, whole or partly starred. What passes here may go into reports, the cache and the terminal. */
export function withoutSecrets(send: Send, secrets: string[]): Send {
  const real = secrets.filter((secret) => secret.length >= SHORTEST_SECRET);
  const hide = (text: string): string => real.reduce((rest, secret) => rest.replaceAll(secret, '[key]'), text);
  return async (request, signal) => {
    try {
      const reply = await send(request, signal);
      return { ...reply, text: hide(reply.text) };
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      const words = hide(error.message).split(/[\s\p{Cc}]+/u);
      const line = words.map((word) => (word.includes('***') ? '[key]' : word)).join(' ');
      throw new RequestFailure(error.kind, line.slice(0, LONGEST_MESSAGE).trim(), error.retryAfterMs);
    }
  };
}
