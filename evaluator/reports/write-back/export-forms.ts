import { readSummary } from '../../results/read-experiment.js';
import type { Signal } from '../../spans/export/endpoint.js';
import { traceRequest } from './carrier.js';
import { logRecordsOf, logsRequest } from './evaluation-logs.js';
import { metricsRequest } from './evaluation-metrics.js';
import { readCarriers } from './read-carriers.js';

/** A way to send the scores. `key` is the setting that switches it. */
export interface Form {
  key: 'spans' | 'logs' | 'metrics';
  signal: Signal;
  noun: string;
  requests(folder: string): AsyncIterable<{ request: object; items: number }>;
}

export const FORMS: Form[] = [
  {
    key: 'spans',
    signal: 'traces',
    noun: 'evaluation span',
    async *requests(folder) {
      for await (const carriers of readCarriers(folder))
        yield { request: traceRequest(carriers), items: carriers.length };
    },
  },
  {
    key: 'logs',
    signal: 'logs',
    noun: 'log record',
    async *requests(folder) {
      for await (const carriers of readCarriers(folder)) {
        const records = logRecordsOf(carriers);
        if (records.length > 0) yield { request: logsRequest(records), items: records.length };
      }
    },
  },
  {
    key: 'metrics',
    signal: 'metrics',
    noun: 'metric point',
    async *requests(folder) {
      yield metricsRequest(readSummary(folder));
    },
  },
];
