import { OWN } from '../../spans/own-attributes.js';
import { type Carrier, RESOURCE, SCOPE } from './carrier.js';

const INFO = 9;

/** The carriers' events as log records, the form that the GenAI conventions specify. Each names the judged span. */
export function logRecordsOf(carriers: Carrier[]): object[] {
  return carriers.flatMap(({ traceId, parentSpanId, events }) =>
    events.map(({ timeUnixNano, name, attributes }) => ({
      timeUnixNano,
      observedTimeUnixNano: timeUnixNano,
      severityNumber: INFO,
      eventName: name,
      attributes: [...attributes, { key: OWN.carrier, value: { boolValue: true } }],
      traceId,
      spanId: parentSpanId,
    })),
  );
}

export function logsRequest(logRecords: object[]): object {
  return { resourceLogs: [{ resource: RESOURCE, scopeLogs: [{ scope: SCOPE, logRecords }] }] };
}
