import { type Attributes, type Context, createContextKey, propagation, type Span } from '@opentelemetry/api';
import { OWN, SESSION_ID } from '../semconv.js';

/** One call of `withSession` or `withRequest`. */
export interface Scope {
  sessionId?: string;
  /** Parameters that were read outside any span, and so go on the spans that follow. */
  parameters?: Attributes;
  /** Run when the call is over; undefined from then on. */
  onClose: (() => void)[] | undefined;
}

export const SCOPE = createContextKey('otel-eval scope');

export function scopeOf(context: Context): Scope | undefined {
  return context.getValue(SCOPE) as Scope | undefined;
}

export function baggageValue(context: Context, key: string): string | undefined {
  return propagation.getBaggage(context)?.getEntry(key)?.value;
}

export function sessionIdOf(context: Context): string | undefined {
  return scopeOf(context)?.sessionId ?? (baggageValue(context, SESSION_ID) || undefined);
}

export function replicaOf(context: Context): number | undefined {
  const replica = baggageValue(context, OWN.replica);
  return replica !== undefined && /^\d{1,9}$/.test(replica) ? Number(replica) : undefined;
}

/** A span that names its own session keeps it. */
export function stampSession(span: Span & { attributes?: Attributes }, context: Context): void {
  const sessionId = span.attributes?.[SESSION_ID] === undefined ? sessionIdOf(context) : undefined;
  if (sessionId !== undefined) span.setAttribute(SESSION_ID, sessionId);
  const caseId = baggageValue(context, OWN.caseId);
  if (caseId) span.setAttribute(OWN.caseId, caseId);
  const replica = replicaOf(context);
  if (replica !== undefined) span.setAttribute(OWN.replica, replica);
  const parameters = scopeOf(context)?.parameters;
  if (parameters) span.setAttributes(parameters);
}
