import { stringify } from 'csv-stringify/sync';
import type { RunResult } from '../../results/run-result.js';
import type { ResultReport } from '../report.js';

export const RUN_MAP_FILE = 'run_map.csv';
export const RUN_MAP_HEADER = 'session_id,question,model_answer\n';

export function runMapRow({
  sessionId,
  question,
  references,
}: Pick<RunResult, 'sessionId' | 'question' | 'references'>): string {
  return stringify([[sessionId, question, references[0]]], { escape_formulas: true, quoted_match: '\r' });
}

export function runMapReport(): ResultReport {
  return { file: RUN_MAP_FILE, start: () => RUN_MAP_HEADER, add: runMapRow };
}
