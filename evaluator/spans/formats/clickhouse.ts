import type { JsonObject } from '../json/json-object.js';
import { flatSpan } from './flat-span.js';
import { type Format, NO_IDS } from './format.js';

/** Rows of the `otel_traces` table that the Collector's ClickHouse exporter fills. */
export const clickhouse: Format = {
  read(row, output) {
    if (row.SpanName === undefined || row.TraceId === undefined) return false;
    const span = flatSpan({
      ...row,
      durationNs: row.Duration,
      Events: row.Events ?? nested(row, 'Events', ['Timestamp', 'Name', 'Attributes']),
      Links: row.Links ?? nested(row, 'Links', ['TraceId', 'SpanId', 'Attributes']),
    });
    if (span) output.spans.push(span);
    else output.reject(NO_IDS);
    return true;
  },
};

/** A Nested column comes as one array for each of its fields. */
function nested(row: JsonObject, column: string, fields: string[]): JsonObject[] {
  const items: JsonObject[] = [];
  for (const field of fields) {
    const values = row[`${column}.${field}`];
    const list: unknown[] = typeof values === 'string' ? pythonTimes(values) : Array.isArray(values) ? values : [];
    for (const [index, value] of list.entries()) items[index] = { ...items[index], [field]: value };
  }
  return items;
}

/** Python's client gives lists of datetimes, which `json.dump` and pandas write as their repr. */
function pythonTimes(repr: string): [number, number][] {
  return [...repr.matchAll(/datetime\((\d+(?:, \d+){4,6})/g)].map(([, numbers = '']) => {
    const [year = 0, month = 1, day, hour, minute, second = 0, microsecond = 0] = numbers.split(', ').map(Number);
    return [Date.UTC(year, month - 1, day, hour, minute, second) / 1000, microsecond * 1000];
  });
}
