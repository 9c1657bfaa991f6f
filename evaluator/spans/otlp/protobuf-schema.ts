export type Scalar = 'string' | 'id' | 'bytes' | 'bool' | 'uint32' | 'int64' | 'fixed32' | 'fixed64' | 'double';

export type MessageName =
  | `Export${'Trace' | 'Logs'}Service${'Request' | 'Response'}`
  | `Export${'Trace' | 'Logs'}PartialSuccess`
  | 'ExportMetricsServiceRequest'
  | `${'Resource' | 'Scope'}${'Spans' | 'Logs' | 'Metrics'}`
  | 'Resource'
  | 'Scope'
  | 'Span'
  | 'Event'
  | 'Link'
  | 'SpanStatus'
  | 'LogRecord'
  | 'Metric'
  | 'Gauge'
  | 'NumberDataPoint'
  | 'KeyValue'
  | 'AnyValue'
  | 'ArrayValue'
  | 'KeyValueList'
  | 'Status';

export type Field = readonly [name: string, type: Scalar | MessageName, repeated?: 'repeated'];

const ATTRIBUTES: Field = ['attributes', 'KeyValue', 'repeated'];
const DROPPED: Field = ['droppedAttributesCount', 'uint32'];
const SCHEMA_URL: Field = ['schemaUrl', 'string'];

/** The fields of opentelemetry-proto's messages by number, under their JSON names. `Status` is google.rpc's. */
export const MESSAGES: Record<MessageName, Record<number, Field>> = {
  ExportTraceServiceRequest: { 1: ['resourceSpans', 'ResourceSpans', 'repeated'] },
  ExportLogsServiceRequest: { 1: ['resourceLogs', 'ResourceLogs', 'repeated'] },
  ExportTraceServiceResponse: { 1: ['partialSuccess', 'ExportTracePartialSuccess'] },
  ExportLogsServiceResponse: { 1: ['partialSuccess', 'ExportLogsPartialSuccess'] },
  ExportTracePartialSuccess: { 1: ['rejectedSpans', 'int64'], 2: ['errorMessage', 'string'] },
  ExportLogsPartialSuccess: { 1: ['rejectedLogRecords', 'int64'], 2: ['errorMessage', 'string'] },
  Status: { 1: ['code', 'uint32'], 2: ['message', 'string'] },
  ResourceSpans: {
    1: ['resource', 'Resource'],
    2: ['scopeSpans', 'ScopeSpans', 'repeated'],
    3: SCHEMA_URL,
    1000: ['instrumentationLibrarySpans', 'ScopeSpans', 'repeated'],
  },
  ResourceLogs: { 1: ['resource', 'Resource'], 2: ['scopeLogs', 'ScopeLogs', 'repeated'], 3: SCHEMA_URL },
  Resource: { 1: ATTRIBUTES, 2: DROPPED },
  ScopeSpans: { 1: ['scope', 'Scope'], 2: ['spans', 'Span', 'repeated'], 3: SCHEMA_URL },
  ScopeLogs: { 1: ['scope', 'Scope'], 2: ['logRecords', 'LogRecord', 'repeated'], 3: SCHEMA_URL },
  Scope: { 1: ['name', 'string'], 2: ['version', 'string'], 3: ATTRIBUTES, 4: DROPPED },
  Span: {
    1: ['traceId', 'id'],
    2: ['spanId', 'id'],
    3: ['traceState', 'string'],
    4: ['parentSpanId', 'id'],
    5: ['name', 'string'],
    6: ['kind', 'uint32'],
    7: ['startTimeUnixNano', 'fixed64'],
    8: ['endTimeUnixNano', 'fixed64'],
    9: ATTRIBUTES,
    10: DROPPED,
    11: ['events', 'Event', 'repeated'],
    12: ['droppedEventsCount', 'uint32'],
    13: ['links', 'Link', 'repeated'],
    14: ['droppedLinksCount', 'uint32'],
    15: ['status', 'SpanStatus'],
    16: ['flags', 'fixed32'],
  },
  Event: { 1: ['timeUnixNano', 'fixed64'], 2: ['name', 'string'], 3: ATTRIBUTES, 4: DROPPED },
  Link: {
    1: ['traceId', 'id'],
    2: ['spanId', 'id'],
    3: ['traceState', 'string'],
    4: ATTRIBUTES,
    5: DROPPED,
    6: ['flags', 'fixed32'],
  },
  SpanStatus: { 2: ['message', 'string'], 3: ['code', 'uint32'] },
  LogRecord: {
    1: ['timeUnixNano', 'fixed64'],
    2: ['severityNumber', 'uint32'],
    3: ['severityText', 'string'],
    5: ['body', 'AnyValue'],
    6: ATTRIBUTES,
    7: DROPPED,
    8: ['flags', 'fixed32'],
    9: ['traceId', 'id'],
    10: ['spanId', 'id'],
    11: ['observedTimeUnixNano', 'fixed64'],
    12: ['eventName', 'string'],
  },
  // Of metrics, only the gauges that otel-eval sends.
  ExportMetricsServiceRequest: { 1: ['resourceMetrics', 'ResourceMetrics', 'repeated'] },
  ResourceMetrics: { 1: ['resource', 'Resource'], 2: ['scopeMetrics', 'ScopeMetrics', 'repeated'], 3: SCHEMA_URL },
  ScopeMetrics: { 1: ['scope', 'Scope'], 2: ['metrics', 'Metric', 'repeated'], 3: SCHEMA_URL },
  Metric: { 1: ['name', 'string'], 2: ['description', 'string'], 3: ['unit', 'string'], 5: ['gauge', 'Gauge'] },
  Gauge: { 1: ['dataPoints', 'NumberDataPoint', 'repeated'] },
  NumberDataPoint: { 3: ['timeUnixNano', 'fixed64'], 4: ['asDouble', 'double'], 7: ATTRIBUTES },
  KeyValue: { 1: ['key', 'string'], 2: ['value', 'AnyValue'] },
  AnyValue: {
    1: ['stringValue', 'string'],
    2: ['boolValue', 'bool'],
    3: ['intValue', 'int64'],
    4: ['doubleValue', 'double'],
    5: ['arrayValue', 'ArrayValue'],
    6: ['kvlistValue', 'KeyValueList'],
    7: ['bytesValue', 'bytes'],
  },
  ArrayValue: { 1: ['values', 'AnyValue', 'repeated'] },
  KeyValueList: { 1: ['values', 'KeyValue', 'repeated'] },
};

const WIRE_TYPES: Partial<Record<Field[1], number>> = {
  bool: 0,
  uint32: 0,
  int64: 0,
  fixed64: 1,
  double: 1,
  fixed32: 5,
};

export const wireTypeOf = (type: Field[1]): number => WIRE_TYPES[type] ?? 2;
