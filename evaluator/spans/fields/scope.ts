import { objectOf, textOf } from '../json/json-object.js';
import type { Span } from '../span.js';

export function scopeOf(source: unknown): Span['scope'] {
  const { name, version } = objectOf(source);
  const scope: Span['scope'] = { name: textOf(name) ?? '' };
  if (typeof version === 'string' && version !== '') scope.version = version;
  return scope;
}
