import { stringify } from 'csv-stringify/sync';
import type { Report } from '../report.js';

export function runMapReport(): Report {
  return {
    file: 'run_map.csv',
    start: () => 'session_id,question,model_answer\n',
    add: ({ sessionId, question, references }) =>
      stringify([[sessionId, question, references[0]]], { escape_formulas: true, quoted_match: '\r' }),
  };
}
