import { jsonText, plainValue } from '../fields/attributes.js';
import { statusOf } from '../fields/enums.js';
import { stableId } from '../fields/ids.js';
import { interval, timeOf } from '../fields/times.js';
import { isObject, type JsonObject, objectOf, textOf } from '../json/json-object.js';
import { OWN } from '../own-attributes.js';
import type { Attributes, Span } from '../span.js';
import type { Format } from './format.js';

/** The `local_json` recorder of chatbot-test-framework: `{"<session id>": [step, ...]}`. */
export const recorder: Format = {
  read(record, output) {
    if (!Object.values(record).some((steps) => Array.isArray(steps) && steps.some(isRecorded))) return false;
    for (const [sessionId, steps] of Object.entries(record)) {
      if (!Array.isArray(steps)) output.reject('a session is not a list of steps');
      else for (const span of recorderSpans(sessionId, steps, output.reject)) output.spans.push(span);
    }
    return true;
  },
};

const isStep = (step: unknown): step is JsonObject =>
  isObject(step) && typeof step.name === 'string' && timeOf(step.start_time) !== undefined;

/** Steps have no ids of their own, which tells them from other lists of spans. */
const isRecorded = (step: unknown): boolean =>
  isStep(step) &&
  ('inputs' in step || 'outputs' in step) &&
  ('run_id' in step || !('span_id' in step || 'context' in step || 'id' in step));

const RESOURCE: Attributes = {};
const SCOPE = { name: 'chatbot-test-framework' };

/** A session's steps as parentless spans of one trace. Their ids depend on nothing but the steps. */
export function recorderSpans(sessionId: string, steps: unknown[], reject: (reason: string) => void): Span[] {
  const traceId = stableId(sessionId, 32);
  const startedAt = new Map<bigint, number>();
  return steps.flatMap((step): Span[] => {
    if (!isStep(step)) {
      reject('a step has no name or no start_time');
      return [];
    }
    const { run_id: _runId, name, start_time, end_time, status, inputs, outputs, ...metadata } = step;
    const { startNs, endNs } = interval(timeOf(start_time), timeOf(end_time));
    // Spans are ordered by start, then id. With a coarse clock steps start together, so the id keeps their order.
    const rank = startedAt.get(startNs) ?? 0;
    startedAt.set(startNs, rank + 1);
    const digest = stableId(JSON.stringify([sessionId, name, `${startNs}`, `${endNs}`, rank]), 16);
    const spanId = Math.min(rank, 0xff).toString(16).padStart(2, '0') + digest.slice(2);

    const attributes: Attributes = { 'session.id': sessionId };
    if (inputs !== undefined) attributes[OWN.input] = jsonText(inputs);
    if (outputs !== undefined) attributes[OWN.output] = jsonText(outputs);
    for (const [key, value] of Object.entries(metadata)) attributes[OWN.metadataPrefix + key] = plainValue(value);
    const { error, message } = status === 'error' ? objectOf(outputs) : objectOf(undefined);
    if (textOf(error)) attributes['error.type'] = String(error);
    return [
      {
        traceId,
        spanId,
        name: String(name),
        kind: 1,
        startNs,
        endNs,
        status: statusOf(status, message ?? error),
        attributes,
        events: [],
        links: [],
        resource: RESOURCE,
        scope: SCOPE,
      },
    ];
  });
}
