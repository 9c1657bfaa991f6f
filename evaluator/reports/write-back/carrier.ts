import { type KeyValue, textAttribute } from './key-value.js';

export const EVALUATION_EVENT = 'gen_ai.evaluation.result';

/** With no version or host in them, so that the same result is the same bytes wherever it was scored. */
export const RESOURCE = { attributes: [textAttribute('service.name', 'otel-eval')] };
export const SCOPE = { name: 'otel-eval' };

/** A new span under a judged span, which holds that span's scores: the fields of its OTLP JSON that exports read. */
export interface Carrier {
  traceId: string;
  parentSpanId: string;
  attributes: KeyValue[];
  events: { timeUnixNano: string; name: string; attributes: KeyValue[] }[];
}

export function traceRequest(spans: unknown[]): object {
  return { resourceSpans: [{ resource: RESOURCE, scopeSpans: [{ scope: SCOPE, spans }] }] };
}
