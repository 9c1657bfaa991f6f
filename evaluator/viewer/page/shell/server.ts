import type { Reads, Writes } from '../../api.js';
import { type Parameters, queryText } from './address.js';

async function call<T>(path: string, options?: RequestInit): Promise<T> {
  const response = await fetch(`api/${path}`, options).catch(() => {
    throw new Error('The viewer does not answer. Is otel-eval view still running?');
  });
  const reply: unknown = await response.json();
  if (!response.ok) throw new Error((reply as { error: string }).error);
  return reply as T;
}

export function read<Name extends keyof Reads>(name: Name, parameters: Parameters = {}): Promise<Reads[Name]> {
  return call(name + queryText(parameters));
}

export function write<Name extends keyof Writes>(
  name: Name,
  body: Writes[Name]['body'],
): Promise<Writes[Name]['reply']> {
  return call(name, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
}
