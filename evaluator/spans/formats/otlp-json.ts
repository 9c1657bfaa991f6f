import { objectsIn } from '../json/json-object.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import type { Format } from './format.js';

const REQUEST = ['resourceSpans', 'resource_spans', 'resourceLogs', 'resource_logs'];
const SCOPE_SPANS = ['scopeSpans', 'scope_spans', 'instrumentationLibrarySpans', 'instrumentation_library_spans'];
const SCOPE_LOGS = ['scopeLogs', 'scope_logs'];
const METRICS = ['resourceMetrics', 'resource_metrics', 'scopeMetrics'];

/** OTLP export requests, Tempo's `batches`, and the bare entries that Java's logging exporter writes. */
export const otlpJson: Format = {
  listKeys: [
    ...REQUEST,
    'batches',
    ...SCOPE_SPANS,
    ...SCOPE_LOGS,
    'spans',
    'logRecords',
    'log_records',
    ...METRICS,
    'metrics',
  ],
  read(record, output) {
    const has = (keys: string[]): boolean => keys.some((key) => record[key] !== undefined);
    let request: unknown;
    if (has(REQUEST) || objectsIn(record.batches).length > 0) request = record;
    else if (has(SCOPE_SPANS)) request = { resourceSpans: [record] };
    else if (has(SCOPE_LOGS)) request = { resourceLogs: [record] };
    // A Collector may write metrics into the same file: they are no fault, and of no use here.
    else return has(METRICS);
    const { spans, logs } = decodeOtlpJson(request, output.reject);
    for (const span of spans) output.spans.push(span);
    for (const log of logs) output.logs.push(log);
    return true;
  },
};
