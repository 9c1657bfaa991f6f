import { kindOf, statusOf } from '../fields/enums.js';
import { spanIdOf, traceIdOf } from '../fields/ids.js';
import { looseAttributes, looseResource } from '../fields/loose-attributes.js';
import { type LooseRecord, loose } from '../fields/loose-record.js';
import { scopeOf } from '../fields/scope.js';
import { interval, nanosOf, scaled, timeOf, unitOf } from '../fields/times.js';
import { isObject, type JsonObject, objectsIn, setOwn, textOf } from '../json/json-object.js';
import { parseIfJson } from '../json/parse-json.js';
import type { Attributes, Span, SpanEvent, SpanLink } from '../span.js';
import { type Format, NO_IDS } from './format.js';

/**
 * One span to an object, in any spelling: the console exporters of Python and Go, dumps of JavaScript's ReadableSpan,
 * Phoenix's downloads and data frames, and what people write for themselves.
 */
export const flatSpans: Format = {
  listKeys: ['spans'],
  read(record, output) {
    const fields = loose(record);
    if (!isSpan(fields)) return false;
    const span = flatSpan(record, fields);
    if (span) output.spans.push(span);
    else output.reject(NO_IDS);
    return true;
  },
};

/** A line of an app's log may have a name, a time and both ids too, but it has neither a start nor a length. */
function isSpan(fields: LooseRecord): boolean {
  if (typeof (fields.name ?? fields.spanname ?? fields.operationname) !== 'string') return false;
  const ids = idsOf(fields);
  if (ids.span === undefined && (ids.trace === undefined || fields.id === undefined)) return false;
  if (ids.span === undefined && Array.isArray(fields.spans)) return false;
  const start = fields.starttime ?? fields.starttimeunixnano ?? fields.starttimens ?? fields.start;
  return (start ?? fields.attributes ?? (fields.timestamp && fields.duration)) !== undefined;
}

function idsOf(fields: LooseRecord): { trace: unknown; span: unknown } {
  const context = loose(fields.context ?? fields.spancontext);
  return {
    trace: context.traceid ?? fields.contexttraceid ?? fields.traceid,
    span: context.spanid ?? fields.contextspanid ?? fields.spanid,
  };
}

/** Nothing where an id is missing. */
export function flatSpan(record: JsonObject, fields: LooseRecord = loose(record)): Span | undefined {
  const ids = idsOf(fields);
  const traceId = traceIdOf(ids.trace);
  const spanId = spanIdOf(ids.span ?? fields.id);
  if (traceId === undefined || spanId === undefined) return undefined;
  const parent = fields.parentspanid ?? fields.parentid ?? fields.parentspancontext ?? fields.parent;
  const parentSpanId = spanIdOf(isObject(parent) ? loose(parent).spanid : parent);
  const scope = loose(fields.scope ?? fields.instrumentationscope ?? fields.instrumentationlibrary);
  return {
    traceId,
    spanId,
    ...(parentSpanId !== undefined && { parentSpanId }),
    name: textOf(fields.name ?? fields.spanname ?? fields.operationname) ?? '',
    kind: kindIn(fields),
    ...intervalOf(fields),
    status: statusIn(fields),
    attributes: attributesIn(record, fields),
    events: objectsIn(parseIfJson(fields.events ?? fields.spanevents)).map(toEvent),
    links: objectsIn(fields.links).flatMap(toLink),
    resource: looseResource(fields),
    scope: scopeOf({ name: scope.name ?? fields.scopename, version: scope.version ?? fields.scopeversion }),
  };
}

/** The JavaScript and Python APIs count kinds from internal = 0, one less than OTLP and Go. */
function kindIn({ kind, spankind, starttimeunixnano }: LooseRecord): number {
  return kindOf(typeof kind === 'number' && starttimeunixnano === undefined ? kind + 1 : (kind ?? spankind));
}

function intervalOf(fields: LooseRecord): Pick<Span, 'startNs' | 'endNs'> {
  const start = fields.starttime ?? fields.start ?? fields.starttimestamp ?? fields.starttimems ?? fields.timestamp;
  const startNs = nanosOf(fields.starttimeunixnano ?? fields.starttimens) ?? timeOf(start) ?? 0n;
  const end = fields.endtime ?? fields.end ?? fields.endtimestamp ?? fields.endtimems;
  const endNs = nanosOf(fields.endtimeunixnano ?? fields.endtimens) || timeOf(end);
  return interval(startNs, endNs || startNs + (durationOf(fields, start) ?? 0n));
}

/** A duration that does not name its unit has that of the start time. */
function durationOf(fields: LooseRecord, start: unknown): bigint | undefined {
  const { duration } = fields;
  if (Array.isArray(duration)) return timeOf(duration);
  return (
    scaled(fields.durationns ?? fields.durationnano, 1) ??
    scaled(fields.durationms ?? fields.latencyms, 1e6) ??
    scaled(duration, typeof start === 'number' ? unitOf(start) : typeof start === 'bigint' ? 1 : 1e6)
  );
}

function statusIn(fields: LooseRecord): Span['status'] {
  if (!isObject(fields.status)) return statusOf(fields.statuscode ?? fields.status, fields.statusmessage);
  const status = loose(fields.status);
  return statusOf(status.code ?? status.statuscode, status.message ?? status.description);
}

const COLUMN = 'attributes.';

function attributesIn(record: JsonObject, fields: LooseRecord): Attributes {
  // A data frame has a column for each attribute, empty where the span does not have it.
  let columns: JsonObject | undefined;
  for (const key in record) {
    if (!key.startsWith(COLUMN) || (record[key] ?? null) === null || record[key] === 'NaN') continue;
    columns ??= {};
    setOwn<unknown>(columns, key.slice(COLUMN.length), record[key]);
  }
  const attributes = looseAttributes(fields.attributes ?? fields.spanattributes ?? columns ?? fields.tags);
  // Phoenix moves OpenInference's kind out of the attributes.
  const kind = textOf(fields.spankind);
  if (kind !== undefined && kindOf(kind) === 0 && /^[a-z]+$/i.test(kind) && !/^un(?:known|specified)$/i.test(kind)) {
    attributes['openinference.span.kind'] ??= kind.toUpperCase();
  }
  return attributes;
}

function toEvent(record: JsonObject): SpanEvent {
  const fields = loose(record);
  return {
    name: textOf(fields.name ?? fields.eventname) ?? '',
    timeNs: nanosOf(fields.timeunixnano) ?? timeOf(fields.time ?? fields.timestamp) ?? 0n,
    attributes: looseAttributes(fields.attributes),
  };
}

function toLink(record: JsonObject): SpanLink[] {
  const fields = loose(record);
  const ids = idsOf(fields);
  const [traceId, spanId] = [traceIdOf(ids.trace), spanIdOf(ids.span)];
  return traceId && spanId ? [{ traceId, spanId, attributes: looseAttributes(fields.attributes) }] : [];
}
