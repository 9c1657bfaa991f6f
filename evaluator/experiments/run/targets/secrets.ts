import type { TargetSettings } from '../run-settings.js';

const SECRET_NAME = /auth|key|token|secret|passw|cookie|signature|credential/i;
/** To hide anything shorter would garble ordinary words. */
const SHORTEST = 8;

/** Hides the keys that a target's requests carry. Servers echo them in errors, and errors go into reports. */
export function secretHider({ url = '', headers, body }: TargetSettings): (message: string) => string {
  const query = [...url.matchAll(/[?&]([^=&]+)=([^&#]+)/g)].map(([, name = '', value]) => ({ [name]: value }));
  const password = /^[^/]*\/\/[^/:]*:([^/]*)@/.exec(url)?.[1];
  const fields = typeof body === 'string' ? fieldsIn(body) : body;
  const secrets = secretsIn([headers, query, { password }, fields])
    // Of "Bearer abc" or "user=ann; session=abc", a server may quote just one part.
    .flatMap((value) => value.split(/[\s;]+|=(?=[^=])/))
    .filter((secret) => secret.length >= SHORTEST);
  return (message) => secrets.reduce(hide, message);
}

function fieldsIn(text: string): Record<string, string | undefined>[] {
  return [...text.matchAll(/(\w+)(?:"\s*:\s*"|=)([^"&]+)/g)].map(([, name = '', value]) => ({ [name]: value }));
}

function secretsIn(value: unknown, name = ''): string[] {
  if (typeof value === 'string') return SECRET_NAME.test(name) ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => secretsIn(inner, key));
}

/** A long message is cut, perhaps in the middle of a key, so the start of one is hidden too. */
function hide(message: string, secret: string): string {
  const at = message.indexOf(secret.slice(0, SHORTEST));
  if (at < 0) return message;
  let length = SHORTEST;
  while (length < secret.length && message[at + length] === secret[length]) length++;
  return `${message.slice(0, at)}[key]${hide(message.slice(at + length), secret)}`;
}
