import { attributesOf, doubleOf, integerOf, plainValue } from '../fields/attributes.js';
import { spanIdOf, traceIdOf } from '../fields/ids.js';
import { liftTags } from '../fields/lift-tags.js';
import { interval, scaled } from '../fields/times.js';
import { type JsonObject, objectOf, objectsIn, setOwn, textOf } from '../json/json-object.js';
import type { Attributes, AttributeValue, Span, SpanEvent } from '../span.js';
import { type Format, NO_IDS } from './format.js';

/** A trace as Jaeger's UI downloads it, or one span with its process inside, as Jaeger stores it in Elasticsearch. */
export const jaeger: Format = {
  listKeys: ['spans'],
  read(record, output) {
    const records = Array.isArray(record.spans) ? objectsIn(record.spans) : [record];
    if (!records.some((span) => 'operationName' in span && 'spanID' in span)) return false;
    const resources = new Map(Object.entries(objectOf(record.processes)).map(([id, each]) => [id, resourceOf(each)]));
    for (const each of records) {
      const span = toSpan(each, resources.get(textOf(each.processID) ?? '') ?? resourceOf(each.process));
      if (span) output.spans.push(span);
      else output.reject(NO_IDS);
    }
    return true;
  },
};

const MICROSECOND = 1000;

function toSpan(record: JsonObject, resource: Attributes): Span | undefined {
  const traceId = traceIdOf(record.traceID);
  const spanId = spanIdOf(record.spanID);
  if (traceId === undefined || spanId === undefined) return undefined;
  const references = objectsIn(record.references).flatMap(({ refType, traceID, spanID }) => {
    const link = { traceId: traceIdOf(traceID) ?? traceId, spanId: spanIdOf(spanID) ?? '', attributes: {} };
    return link.spanId === '' ? [] : [{ isChild: refType === 'CHILD_OF', link }];
  });
  const inTrace = references.filter(({ link }) => link.traceId === traceId);
  const parent = inTrace.find(({ isChild }) => isChild) ?? inTrace[0];
  const parentSpanId = parent?.link.spanId ?? spanIdOf(record.parentSpanID);
  const startNs = scaled(record.startTime, MICROSECOND) ?? 0n;
  return {
    traceId,
    spanId,
    ...(parentSpanId !== undefined && { parentSpanId }),
    name: textOf(record.operationName) ?? '',
    ...interval(startNs, startNs + (scaled(record.duration, MICROSECOND) ?? 0n)),
    ...liftTags(tagsOf(record.tags)),
    events: objectsIn(record.logs).map(toEvent),
    links: references.filter((reference) => reference !== parent).map(({ link }) => link),
    resource,
  };
}

function toEvent({ timestamp, fields }: JsonObject): SpanEvent {
  const { event, ...attributes } = tagsOf(fields);
  return { name: textOf(event) ?? '', timeNs: scaled(timestamp, MICROSECOND) ?? 0n, attributes };
}

function resourceOf(process: unknown): Attributes {
  const { serviceName, tags } = objectOf(process);
  return { ...(typeof serviceName === 'string' && { 'service.name': serviceName }), ...tagsOf(tags) };
}

function tagsOf(tags: unknown): Attributes {
  if (!Array.isArray(tags)) return attributesOf(tags);
  const attributes: Attributes = {};
  for (const tag of objectsIn(tags)) if (typeof tag.key === 'string') setOwn(attributes, tag.key, tagValue(tag));
  return attributes;
}

function tagValue({ type, value }: JsonObject): AttributeValue {
  if (type === 'int64') return integerOf(value);
  if (type === 'float64') return doubleOf(value);
  return type === 'bool' ? value === true || value === 'true' : plainValue(value);
}
