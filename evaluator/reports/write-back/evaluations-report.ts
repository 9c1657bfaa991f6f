import type { Report } from '../report.js';
import { requestJson } from './carrier-json.js';
import { carriersOfRun } from './carriers-of-run.js';

export const EVALUATIONS_FILE = 'evaluations.otlp.jsonl';

/** The carrier spans, one OTLP request for each run. Every export is made from this file. */
export function evaluationsReport(): Report {
  return {
    file: EVALUATIONS_FILE,
    add: (result, run) => `${requestJson(carriersOfRun(result, run))}\n`,
  };
}
