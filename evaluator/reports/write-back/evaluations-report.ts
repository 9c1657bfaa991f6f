import type { Report } from '../report.js';
import { traceRequest } from './carrier.js';
import { carriersOfRun } from './carriers-of-run.js';

export const EVALUATIONS_FILE = 'evaluations.otlp.jsonl';

/** The carrier spans, one OTLP request for each run. Every export is made from this file. */
export function evaluationsReport(): Report {
  return {
    file: EVALUATIONS_FILE,
    add: (result, run) => `${JSON.stringify(traceRequest(carriersOfRun(result, run)))}\n`,
  };
}
