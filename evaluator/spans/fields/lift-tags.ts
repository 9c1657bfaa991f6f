import { textOf } from '../json/json-object.js';
import type { Attributes, Span } from '../span.js';
import { kindOf, statusOf } from './enums.js';
import { scopeOf } from './scope.js';

/** Takes back the fields that Jaeger and Zipkin have no place for, and that OTel's exporters write as tags. */
export function liftTags(tags: Attributes): Pick<Span, 'kind' | 'status' | 'scope' | 'attributes'> {
  const {
    'span.kind': kind,
    'otel.status_code': code,
    'otel.status_description': description,
    'otel.scope.name': scopeName,
    'otel.scope.version': scopeVersion,
    'otel.library.name': libraryName,
    'otel.library.version': libraryVersion,
    'internal.span.format': _format,
    ...attributes
  } = tags;
  const { error } = attributes;
  const isFlagged = error === true || error === 'true';
  if (isFlagged) delete attributes.error;
  // Zipkin's `error` tag holds the message.
  const message = description ?? (code === 'ERROR' && !isFlagged ? textOf(error) : undefined);
  return {
    kind: kindOf(kind),
    status: statusOf(isFlagged ? 'error' : code, message),
    scope: scopeOf({ name: scopeName ?? libraryName, version: scopeVersion ?? libraryVersion }),
    attributes,
  };
}
