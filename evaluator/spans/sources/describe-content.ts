import { isObject, type JsonObject } from '../json/json-object.js';

const SIGNATURES: [signature: string, kind: string, offset?: number][] = [
  ['PK\x03\x04', 'a zip archive or a spreadsheet. Unpack an archive first; a dataset goes after --dataset'],
  ['ustar', 'a tar archive. Unpack it first', 257],
  ['BZh9', 'bzip2 data. Decompress it first'],
  ['\xfd7zXZ', 'xz data. Decompress it first'],
  ['PAR1', 'a Parquet table. Save it as JSON lines'],
  ['ARROW1', 'an Arrow table. Save it as JSON lines'],
  ['SQLite format 3', 'an SQLite database'],
  ['%PDF-', 'a PDF document'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
];

/** What a file is, if its first bytes show that there is no use in reading on. */
export function binaryKindOf(head: Buffer): string | undefined {
  const text = head.toString('latin1', 0, 300);
  return SIGNATURES.find(
    ([signature, , offset]) => text.startsWith(signature, offset) && (!offset || text.includes('\0')),
  )?.[1];
}

const DATASET = 'what looks like a dataset, which goes after --dataset';
const QUESTION = /\b(?:model_)?question\b|\buser_input\b|\btest_case\b/i;

/** What a text that has no JSON in it holds, in words that follow "it holds". */
export function describeText(head: Buffer): string {
  const text = head.toString().trim();
  if (text.startsWith('<')) return 'HTML or XML';
  if (/^(?:ResourceSpans #\d|Activity\.TraceId:)|\tResourceSpans #\d/m.test(text)) {
    return "a debug exporter's text. Use the Collector's file exporter, or send the spans to `otel-eval collect`";
  }
  if (text.startsWith('version https://git-lfs')) return 'a Git LFS pointer. Fetch the file with `git lfs pull`';
  if (head.some((byte) => byte < 0x09)) return 'binary data';
  const [firstLine = ''] = text.split('\n');
  if (/[,;\t]"?(?:context\.)?trace_?id"?[,;\t]/i.test(firstLine) && /span/i.test(firstLine)) {
    return "a table of spans. Save it as JSON lines: in pandas, to_json(path, orient='records', lines=True)";
  }
  return QUESTION.test(firstLine) && /[,;\t:]/.test(firstLine) ? DATASET : 'text that is not JSON';
}

/** What a JSON value with no spans in it is, in words that follow "it holds". */
export function describeJson(value: unknown): string {
  const record = Array.isArray(value) ? value[0] : value;
  if (!isObject(record)) return record === undefined ? 'an empty JSON list' : 'JSON with no objects in it';
  if (isResult(record)) return 'results of otel-eval, not the traces that they came from';
  const keys = Object.keys(record);
  if (keys.length === 0) return 'an empty JSON object';
  if (keys.some((key) => QUESTION.test(key)) && !keys.includes('session_id')) return DATASET;
  const shown = keys.slice(0, 6).map((key) => JSON.stringify(key.slice(0, 40).replace(/\p{C}/gu, '?')));
  return `JSON with the ${keys.length === 1 ? 'key' : 'keys'} ${shown.join(', ')}${keys.length > 6 ? ' and more' : ''}`;
}

/** A line of results.jsonl, or summary.json. Their steps must not be taken for spans. */
export const isResult = (record: JsonObject): boolean =>
  ('runId' in record && 'scores' in record) || ('formatVersion' in record && 'metrics' in record);
