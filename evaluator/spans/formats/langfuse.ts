import { attributesOf, jsonText, plainValue } from '../fields/attributes.js';
import { statusOf } from '../fields/enums.js';
import { spanIdOf, stableId, traceIdOf } from '../fields/ids.js';
import { type LooseRecord, loose } from '../fields/loose-record.js';
import { scopeOf } from '../fields/scope.js';
import { interval, scaled, timeOf } from '../fields/times.js';
import { isObject, type JsonObject, objectOf, objectsIn, textOf } from '../json/json-object.js';
import { parseIfJson } from '../json/parse-json.js';
import type { Attributes, Span } from '../span.js';
import { type Format, NO_IDS, type Output } from './format.js';

/** Langfuse's download of a trace, its API's traces, and lists of observations. */
export const langfuse: Format = {
  listKeys: ['trace', 'observations'],
  read(record, output) {
    const trace = isObject(record.trace) ? record.trace : record;
    const lists = [record.observations, trace.observations].filter(Array.isArray);
    if (lists.length > 0 && typeof trace.id === 'string' && trace.timestamp !== undefined) {
      // The download lists the observations twice, and only the outer list is sure to have their content.
      readTrace(loose(trace), objectsIn(lists.find((list) => list.length > 0)), output);
      return true;
    }
    if (!isObservation(record)) return false;
    const span = toSpan(loose(record));
    if (span) output.spans.push(span);
    else output.reject(NO_IDS);
    return true;
  },
};

function isObservation(record: JsonObject): boolean {
  if (typeof record.type !== 'string' || record.id === undefined) return false;
  if ('parentObservationId' in record || 'parent_observation_id' in record) return true;
  return 'traceId' in record && 'startTime' in record && 'level' in record;
}

function readTrace(trace: LooseRecord, observations: JsonObject[], output: Output): void {
  const spans: Span[] = [];
  for (const observation of observations) {
    const span = toSpan({ ...loose(observation), traceid: trace.id });
    if (span) spans.push(span);
    else output.reject(NO_IDS);
  }
  const roots = spans.filter((span) => span.parentSpanId === undefined);
  // Before its SDKs were built on OTel, the trace itself was the parent of the outermost observations.
  const root = roots.length > 1 || observations.length === 0 ? adopt(trace, roots) : (roots[0] ?? earliest(spans));
  if (root && !spans.includes(root)) spans.push(root);
  if (root) fill(root.attributes, 'langfuse.trace.', { input: content(trace.input), output: content(trace.output) });
  for (const span of spans) {
    fill(span.attributes, '', { 'session.id': textOf(trace.sessionid), 'user.id': textOf(trace.userid) });
    output.spans.push(span);
  }
}

const earliest = (spans: Span[]): Span | undefined => spans.toSorted((a, b) => Number(a.startNs - b.startNs))[0];

function adopt(trace: LooseRecord, children: Span[]): Span | undefined {
  const { name, metadata, id: traceid, timestamp: starttime } = trace;
  const root = toSpan({ id: stableId(`trace ${traceid}`, 16), traceid, name, metadata, starttime, type: 'span' });
  if (!root) return undefined;
  if (children.length === 0) root.endNs += scaled(trace.latency, 1e9) ?? 0n;
  for (const child of children) {
    child.parentSpanId = root.spanId;
    if (child.startNs < root.startNs) root.startNs = child.startNs;
    if (child.endNs > root.endNs) root.endNs = child.endNs;
  }
  return root;
}

function toSpan(observation: LooseRecord): Span | undefined {
  const [traceId, spanId] = [traceIdOf(observation.traceid), spanIdOf(observation.id)];
  if (traceId === undefined || spanId === undefined) return undefined;
  const parentSpanId = spanIdOf(observation.parentobservationid);
  const { attributes: original, resourceAttributes, scope, ...metadata } = objectOf(parseIfJson(observation.metadata));
  const attributes = attributesOf(parseIfJson(original));
  fill(attributes, 'langfuse.observation.', {
    type: textOf(observation.type)?.toLowerCase(),
    input: content(observation.input),
    output: content(observation.output),
    'model.name': textOf(observation.model ?? observation.providedmodelname),
    usage_details: usageOf(observation),
  });
  fill(attributes, 'langfuse.observation.metadata.', metadata);
  fill(attributes, '', { 'session.id': textOf(observation.sessionid) });
  return {
    traceId,
    spanId,
    ...(parentSpanId !== undefined && { parentSpanId }),
    name: textOf(observation.name) ?? '',
    kind: 0,
    ...interval(timeOf(observation.starttime), timeOf(observation.endtime)),
    status: observation.level === 'ERROR' ? statusOf('error', observation.statusmessage) : { code: 'unset' },
    attributes,
    events: [],
    links: [],
    resource: attributesOf(parseIfJson(resourceAttributes)),
    scope: scopeOf(parseIfJson(scope)),
  };
}

/** Adds the fields that are set, but never over one of the span's original attributes. */
function fill(attributes: Attributes, prefix: string, fields: JsonObject): void {
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && value !== null) attributes[prefix + name] ??= plainValue(value);
  }
}

/** Text or JSON, as the SDK sends it. Downloads encode some values once more. */
function content(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') return jsonText(value);
  return value.startsWith('"') ? String(parseIfJson(value)) : value;
}

function usageOf({ usagedetails, usage, prompttokens, completiontokens }: LooseRecord): string | undefined {
  const details = objectOf(parseIfJson(usagedetails));
  if (Object.keys(details).length > 0) return jsonText(details);
  const { input = prompttokens, output = completiontokens } = objectOf(usage);
  return input || output ? jsonText({ input: input ?? 0, output: output ?? 0 }) : undefined;
}
