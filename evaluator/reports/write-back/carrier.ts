import { hash } from 'node:crypto';
import type { SpanReference } from '../../runs/run.js';
import { type KeyValue, textAttribute, trueAttribute } from '../../spans/export/key-value.js';
import { OWN } from '../../spans/own-attributes.js';

export const EVALUATION_EVENT = 'gen_ai.evaluation.result';

/** With no version or host in them, so that the same result is the same bytes wherever it was scored. */
export const RESOURCE = { attributes: [textAttribute('service.name', 'otel-eval')] };
export const SCOPE = { name: 'otel-eval' };

const INTERNAL = 1;

/** A new span under a judged span, which holds that span's scores. In the shape of OTLP JSON. */
export interface Carrier {
  traceId: string;
  spanId: string;
  parentSpanId: string;
  name: string;
  kind: number;
  startTimeUnixNano: string;
  endTimeUnixNano: string;
  attributes: KeyValue[];
  events: { timeUnixNano: string; name: string; attributes: KeyValue[] }[];
  links: { traceId: string; spanId: string }[];
}

export function carrierUnder(
  judged: SpanReference,
  name: string,
  attributes: KeyValue[],
  results: KeyValue[][],
): Carrier {
  const [start, end] = intervalInside(judged);
  const { traceId, spanId: parentSpanId } = judged;
  return {
    traceId,
    spanId: derivedId(`${traceId}${parentSpanId}${start}${name}`, [attributes, ...results]),
    parentSpanId,
    name,
    kind: INTERNAL,
    startTimeUnixNano: start,
    endTimeUnixNano: end,
    attributes: [trueAttribute(OWN.carrier), ...attributes],
    events: results.map((result) => ({ timeUnixNano: start, name: EVALUATION_EVENT, attributes: result })),
    // OpenInference names the target of a later judgement by a link, not by parentage.
    links: [{ traceId, spanId: parentSpanId }],
  };
}

export function traceRequest(carriers: Carrier[]): object {
  return { resourceSpans: [{ resource: RESOURCE, scopeSpans: [{ scope: SCOPE, spans: carriers }] }] };
}

/**
 * One microsecond near the end of the judged span. Outside it, Jaeger would warn of clock skew and stretch the trace.
 * It keeps a microsecond from each edge, since Jaeger's JSON has lost the nanoseconds.
 */
function intervalInside({ startNs, endNs }: SpanReference): [start: string, end: string] {
  const micros = (endNs - startNs) / 1000n;
  if (micros < 3n) return [String(startNs), String(startNs)];
  const end = (startNs / 1000n + micros - 1n) * 1000n;
  return [String(end - 1000n), String(end)];
}

/** Jaeger drops an exact copy but shows two different spans of one id, so the id follows from all of the content. */
function derivedId(target: string, lists: KeyValue[][]): string {
  let content = target;
  for (const list of lists) {
    for (const { key, value } of list) content += `\0${key}\0${value.stringValue ?? value.doubleValue}`;
  }
  return hash('sha256', content).slice(0, 16);
}
