import { type Context, context, propagation, type TextMapGetter, trace } from '@opentelemetry/api';
import { followCall } from '../calls/follow-call.js';
import { SESSION_ID } from '../semconv.js';
import { SCOPE, type Scope, scopeOf } from './session-context.js';

/** Node's `request.headers`, or the `Headers` of fetch. */
export type RequestHeaders = Record<string, string | string[] | undefined> | { get(name: string): string | null };

/** Puts every span that `fn` starts, now or later, into the session. With no id it only calls `fn`. */
export function withSession<T>(id: string | number | null | undefined, fn: () => T): T {
  if (id === undefined || id === null || id === '') return fn();
  // Baggage is percent-encoded, which throws on half a surrogate pair.
  const sessionId = String(id).replace(/\p{Surrogate}/gu, '\ufffd');
  const parent = context.active();
  const baggage = (propagation.getBaggage(parent) ?? propagation.createBaggage()).setEntry(SESSION_ID, {
    value: sessionId,
  });
  return inScope(propagation.setBaggage(parent, baggage), sessionId, fn);
}

/** Continues the trace and the baggage of an incoming request, for apps without HTTP instrumentation. */
export function withRequest<T>(headers: RequestHeaders, fn: () => T): T {
  const parent = context.active();
  const extracted = propagation.extract(parent, headers, HEADERS);
  // Where HTTP instrumentation has continued the trace already, its server span stays the parent.
  const local = trace.getSpan(parent);
  const isContinued = local && local.spanContext().traceId === trace.getSpanContext(extracted)?.traceId;
  return inScope(isContinued ? trace.setSpan(extracted, local) : extracted, scopeOf(parent)?.sessionId, fn);
}

function inScope<T>(parent: Context, sessionId: string | undefined, fn: () => T): T {
  const scope: Scope = { sessionId, parameters: scopeOf(parent)?.parameters, onClose: [] };
  const close = (): void => {
    const listeners = scope.onClose ?? [];
    scope.onClose = undefined;
    for (const listener of listeners) listener();
  };
  const stream = { chunk: () => {}, end: close, fail: close };
  return followCall(parent.setValue(SCOPE, scope), fn, undefined, [], {
    succeed: close,
    fail: close,
    stream: () => stream,
  }) as T;
}

const HEADERS: TextMapGetter<RequestHeaders> = {
  keys: (headers) => (headers instanceof Headers ? [...headers.keys()] : Object.keys(headers ?? {})),
  get(headers, name) {
    if (typeof headers?.get === 'function') return headers.get(name) ?? undefined;
    return Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
  },
};
