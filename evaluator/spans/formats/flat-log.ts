import { anyValueOf } from '../fields/attributes.js';
import { spanIdOf, traceIdOf } from '../fields/ids.js';
import { looseAttributes } from '../fields/loose-attributes.js';
import { loose } from '../fields/loose-record.js';
import { nanosOf, timeOf } from '../fields/times.js';
import { textOf } from '../json/json-object.js';
import type { Format } from './format.js';

/** One OTel log record to an object, as Python's console exporter writes them between the spans. */
export const flatLogs: Format = {
  read(record, output) {
    if (!('body' in record || 'Body' in record)) return false;
    const fields = loose(record);
    if (!('traceid' in fields && 'spanid' in fields) || fields.starttime !== undefined) return false;
    const [traceId, spanId] = [traceIdOf(fields.traceid), spanIdOf(fields.spanid)];
    if (traceId === undefined || spanId === undefined) return true;
    const attributes = looseAttributes(fields.attributes ?? fields.logattributes);
    const name = textOf(fields.eventname) ?? textOf(attributes['event.name']) ?? '';
    const timeNs = nanosOf(fields.timeunixnano) || timeOf(fields.timestamp ?? fields.observedtimestamp) || 0n;
    output.logs.push({ traceId, spanId, event: { name, timeNs, attributes, body: anyValueOf(fields.body) } });
    return true;
  },
};
