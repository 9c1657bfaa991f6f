import type { Span } from '../span.js';

const KINDS = ['unspecified', 'internal', 'server', 'client', 'producer', 'consumer'];

/** The last word of `SPAN_KIND_CLIENT`, `SpanKind.CLIENT` or `Client`. */
const lastWord = (name: string): string =>
  name
    .slice(Math.max(name.lastIndexOf('_'), name.lastIndexOf('.')) + 1)
    .trim()
    .toLowerCase();

/** OTLP's number for a kind given by that number or by name. */
export function kindOf(kind: unknown): number {
  if (typeof kind === 'number') return KINDS[kind] === undefined ? 0 : kind;
  if (typeof kind !== 'string') return 0;
  return /^\d$/.test(kind) ? kindOf(Number(kind)) : Math.max(0, KINDS.indexOf(lastWord(kind)));
}

export function statusOf(code: unknown, message?: unknown): Span['status'] {
  const word = typeof code === 'string' ? lastWord(code) : code;
  const status: Span['status'] = { code: 'unset' };
  if (word === 1 || word === '1' || word === 'ok' || word === 'success') status.code = 'ok';
  if (word === 2 || word === '2' || word === 'error') status.code = 'error';
  if (typeof message === 'string' && message !== '') status.message = message;
  return status;
}
