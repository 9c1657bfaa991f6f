// Carriers are written as text: every run has them, and objects for JSON.stringify take twice the time.
import { hash } from 'node:crypto';
import type { SpanReference } from '../../runs/run.js';
import { OWN } from '../../spans/own-attributes.js';
import { EVALUATION_EVENT, traceRequest } from './carrier.js';

/** A JSON string. Half a surrogate pair is not UTF-8, and a receiver may refuse the whole request for it. */
const quoted = (value: string): string => JSON.stringify(value.toWellFormed());

/** Keys hold the names of users' metrics, so they are escaped too, but only once. */
const openings = new Map<string, string>();

function opening(key: string): string {
  let json = openings.get(key);
  if (json === undefined) {
    json = `{"key":${quoted(key)},"value":`;
    openings.set(key, json);
  }
  return json;
}

// Each attribute begins with its comma, so that a list of them is their sum, and an absent one is the empty string.
export const text = (key: string, value: string | null | undefined): string =>
  value ? `,${opening(key)}{"stringValue":${quoted(value)}}}` : '';

export const double = (key: string, value: number | null): string =>
  value === null ? '' : `,${opening(key)}{"doubleValue":${value}}}`;

export const flag = (key: string, isSet: boolean): string => (isSet ? `,${opening(key)}{"boolValue":true}}` : '');

const MARK = flag(OWN.carrier, true).slice(1);
/** Jaeger merges a link to the parent with the parent's reference, which without this becomes "follows from". */
const CHILD_OF = text('opentracing.ref_type', 'child_of').slice(1);
const [BEFORE_SPANS, AFTER_SPANS] = JSON.stringify(traceRequest([null])).split('null');

/** An internal span with an event for each of the `results`, which are lists of attributes. */
export function carrierJson(judged: SpanReference, name: string, attributes: string, results: string[]): string {
  const [start, end] = intervalInside(judged);
  const { traceId, spanId } = judged;
  const events = results.map(
    (result) => `{"timeUnixNano":"${start}","name":"${EVALUATION_EVENT}","attributes":[${result.slice(1)}]}`,
  );
  const content =
    `"parentSpanId":"${spanId}","name":"${name}","kind":1,"startTimeUnixNano":"${start}","endTimeUnixNano":"${end}",` +
    `"attributes":[${MARK}${attributes}],"events":[${events.join()}],` +
    // OpenInference names the target of a later judgement by a link, not by parentage.
    `"links":[{"traceId":"${traceId}","spanId":"${spanId}","attributes":[${CHILD_OF}]}]`;
  // Jaeger drops an exact copy but shows two different spans of one id, so the id follows from every byte.
  return `{"traceId":"${traceId}","spanId":"${hash('sha256', content).slice(0, 16)}",${content}}`;
}

export const requestJson = (carriers: string[]): string => `${BEFORE_SPANS}${carriers.join()}${AFTER_SPANS}`;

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
