import { readFile } from 'node:fs/promises';
import { codeOf, InputError, messageOf } from '../errors/input-error.js';
import type { Case } from './case.js';
import { type DecodeOptions, decode } from './encoding.js';
import type { RowSink } from './formats/format.js';
import { formatOf } from './formats/text-formats.js';
import { caseMaker, whereQuestionsGo } from './to-cases.js';
import { isBlank, isObject, quoted } from './values.js';

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500_000_000;
const MOST_WARNINGS = 10;
const LIKE_REFERENCE = /^ref|ans[we]|gold|truth|expect|target|output|respons|reply|solution|antwort|respuesta|réponse/i;
const TRACE_KEY = /"(?:resource_?spans|trace_?id)"/i;

/** The cases of a CSV, TSV, xlsx, JSON, JSON lines or YAML file. */
export async function readDataset(path: string, options: DecodeOptions): Promise<Case[]> {
  const bytes = await readBytes(path);
  if (!bytes)
    throw new InputError(`The dataset ${path} does not exist. Check --dataset, or dataset in the configuration.`);
  const warnings: string[] = [];
  let unshown = 0;
  const warn = (message: string): void => void (warnings.length < MOST_WARNINGS ? warnings.push(message) : unshown++);
  const cases: Case[] = [];
  const rows = rowSink(path, warn, (testCase) => testCase && cases.push(testCase));
  await readRows(bytes, path, options, rows);
  if (cases.length === 0 && TRACE_KEY.test(bytes.toString('utf8', 0, 4096))) {
    throw new InputError(`${path} holds traces, not cases. Write: otel-eval score TRACES --dataset QUESTIONS`);
  }
  if (cases.length === 0) throw new InputError(`The dataset ${path} holds no cases. ${warnings[0] ?? ''}`.trim());
  for (const warning of warnings) options.warn(warning);
  if (unshown > 0) options.warn(`${path} has ${unshown} more such ${unshown === 1 ? 'problem' : 'problems'}.`);
  const overlooked = overlookedReference(cases);
  if (overlooked !== undefined) {
    options.warn(
      `No case in ${path} has a reference, and ${quoted(overlooked)} is read as a tag. If it holds the expected answer, rename it to "reference".`,
    );
  }
  return cases;
}

/** A misspelt or unusual name for the expected answer would leave every answer unchecked, and nothing would fail. */
function overlookedReference(cases: Case[]): string | undefined {
  if (cases.some(({ references }) => references.length > 0)) return undefined;
  return Object.keys(cases[0]?.tags ?? {}).find((name) => LIKE_REFERENCE.test(name));
}

/** Hands over the rows of a file in any of those formats, whatever they hold. */
export async function readRows(
  bytes: Buffer,
  path: string,
  options: Omit<DecodeOptions, 'warn'>,
  sink: RowSink,
): Promise<void> {
  if (isWorkbook(bytes)) (await import('./formats/workbook.js')).readWorkbook(bytes, path, sink);
  else await readText((await decode(bytes, path, { ...options, warn: sink.warn })).text, path, sink);
}

/** The case of each row of a text, undefined for a row that has none. */
export async function casesByRow(text: string, path: string): Promise<(Case | undefined)[]> {
  const cases: (Case | undefined)[] = [];
  await readText(
    text,
    path,
    rowSink(
      path,
      () => {},
      (testCase) => cases.push(testCase),
    ),
  );
  return cases;
}

/** Undefined where there is no such file. */
export async function readBytes(path: string, what = 'dataset'): Promise<Buffer | undefined> {
  const tooLarge = `The ${what} ${path} is larger than ${MOST_BYTES / 1e6} MB. Split it, or leave out long columns.`;
  const bytes = await readFile(path).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    if (codeOf(error) === 'EISDIR') throw new InputError(`The ${what} ${path} is a folder. Name a file in it.`);
    if (codeOf(error) === 'ERR_FS_FILE_TOO_LARGE') throw new InputError(tooLarge);
    throw new InputError(`Cannot read the ${what} ${path}: ${messageOf(error)}`);
  });
  if (bytes && bytes.length > MOST_BYTES) throw new InputError(tooLarge);
  return bytes;
}

/** A zip (xlsx, ods) or a compound file (xls, or any workbook with a password). */
export function isWorkbook(bytes: Buffer): boolean {
  return ['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4));
}

async function readText(text: string, path: string, sink: RowSink): Promise<void> {
  // A file that was pasted from a chat or a web page may keep its Markdown fence.
  const bare = /^\s*```/.test(text) ? text.replace(/^```.*$/gm, '') : text;
  (await formatOf(path, bare).reader())(bare, path, sink);
}

function rowSink(path: string, warn: RowSink['warn'], take: (testCase: Case | undefined) => void): RowSink {
  const toCase = caseMaker(warn);
  return {
    warn,
    row(row, place) {
      const testCase = toCase(row, `${path}, ${place}`);
      const blank = !testCase && (isObject(row) ? Object.values(row).every(isBlank) : isBlank(row));
      if (!testCase && !blank)
        warn(`${path}, ${place} has no question, and was skipped. ${whereQuestionsGo(row)}`.trim());
      take(testCase);
    },
  };
}
