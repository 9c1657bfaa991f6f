import { isDeepStrictEqual } from 'node:util';
import { codeOf, InputError, messageOf } from '../errors/input-error.js';
import type { Case } from './case.js';
import { caseToRow } from './editors/case-to-row.js';
import { type Decoded, decode, encode } from './encoding.js';
import type { Editor } from './formats/format.js';
import { formatNamedBy, formatOf } from './formats/text-formats.js';
import { casesByRow, isWorkbook, readBytes } from './read-dataset.js';
import { keepVersion, saveFile } from './save-file.js';
import { toCases } from './to-cases.js';
import { quoted, textOf } from './values.js';

export interface WriteOptions {
  encoding?: string;
}

interface OpenDataset extends Decoded {
  path: string;
  options: WriteOptions;
  bytes: Buffer | undefined;
  rows: (Case | undefined)[];
}

/**
 * Adds cases to the end of a dataset, which is created if need be. A case with an empty id gets a derived one.
 * Returns the new cases as they read back, with the ids that they have in this file.
 */
export function appendCases(path: string, cases: Case[], options: WriteOptions = {}): Promise<Case[]> {
  return inTurn(path, async () => {
    const added = toCases(cases.map(caseToRow), `The cases for ${path}`);
    const dataset = await openDataset(path, options);
    if (added.length === 0) return [];
    const tidy = added.map((testCase, index) => ({ ...testCase, id: textOf(cases[index]?.id) }));
    const { bytes, rows } = await edited(dataset, [...dataset.rows, ...added], (editor) =>
      editor.append(dataset.text, path, tidy),
    );
    await saveFile(path, bytes, dataset.bytes);
    return rows.slice(-added.length);
  });
}

/** The cases of a file that is about to be added to; none where it is new. Throws where it could not be added to. */
export async function casesToAppendTo(path: string, options: WriteOptions = {}): Promise<Case[]> {
  const { rows } = await inTurn(path, () => openDataset(path, options));
  return rows.filter((row) => row !== undefined);
}

/** Makes `reference` the only one of a case. Returns the path at which the earlier version of the file is kept. */
export function replaceReference(
  path: string,
  caseId: string,
  reference: string,
  options: WriteOptions = {},
): Promise<string> {
  return inTurn(path, async () => {
    const text = textOf(reference);
    if (text === '') throw new InputError('The new reference is empty.');
    const dataset = await openDataset(path, options);
    const rows = new Set([...dataset.rows.keys()].filter((row) => dataset.rows[row]?.id === caseId));
    if (!dataset.bytes) throw new InputError(`The dataset ${path} does not exist.`);
    if (rows.size === 0)
      throw new InputError(`${path} has no case ${quoted(caseId)}. Has it changed since it was scored?`);
    const expected = dataset.rows.map((testCase, row) =>
      testCase && rows.has(row) ? { ...testCase, references: [text] } : testCase,
    );
    const { bytes } = await edited(dataset, expected, (editor) => editor.setReference(dataset.text, path, rows, text));
    const version = await keepVersion(path, dataset.bytes);
    await saveFile(path, bytes, dataset.bytes);
    return version;
  });
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** One write at a time, or two requests to the viewer would each save without the other's change. */
function inTurn<T>(path: string, write: () => Promise<T>): Promise<T> {
  const result = lastWrite.then(write).catch((error: unknown) => {
    throw /^E[A-Z]+$/.test(codeOf(error) ?? '') ? new InputError(`Cannot write ${path}: ${messageOf(error)}`) : error;
  });
  lastWrite = result.catch(() => {});
  return result;
}

async function openDataset(path: string, options: WriteOptions): Promise<OpenDataset> {
  const bytes = await readBytes(path);
  if (bytes ? isWorkbook(bytes) : /\.(xlsx?|ods)$/i.test(path)) {
    throw new InputError(`${path} is a workbook, and writing it would lose its formatting. Use a CSV file instead.`);
  }
  if (!bytes?.length && !formatNamedBy(path)) {
    throw new InputError(`The name ${path} tells no format. End it in .jsonl, .json, .yaml, .csv or .tsv.`);
  }
  const decoded = await decode(bytes ?? Buffer.alloc(0), path, { ...options, warn() {} });
  if (bytes && !bytes.equals(await encode(decoded))) {
    throw new InputError(
      `${path} has bytes that are not valid ${decoded.encoding}, and would be lost. Save it as UTF-8.`,
    );
  }
  const rows = await casesByRow(decoded.text, path);
  if (rows.length > 0 && !rows.some(Boolean))
    throw new InputError(`${path} is not a dataset: none of its rows has a question. Name another file.`);
  return { ...decoded, path, options, bytes, rows };
}

/** The file's new bytes, once they are known to read back as `expected`. */
async function edited(
  dataset: OpenDataset,
  expected: (Case | undefined)[],
  edit: (editor: Editor) => string,
): Promise<{ bytes: Buffer; rows: Case[] }> {
  const { path, encoding } = dataset;
  const editor = await formatOf(path, dataset.text).editor();
  let cure = 'Make the change by hand, or use a JSON lines file.';
  try {
    const text = edit(editor);
    const bytes = await encode({ ...dataset, text });
    const readBack = await decode(bytes, path, { ...dataset.options, warn() {} }).catch(() => undefined);
    if (readBack?.text !== text) {
      cure = 'Save it as UTF-8 first.';
      throw new InputError(`the new text would not read back from its encoding, ${encoding}`);
    }
    const rows = (await casesByRow(text, path)).filter((row) => row !== undefined);
    const wanted = expected.filter((row) => row !== undefined);
    const wrong = wanted.find((testCase, row) => !isDeepStrictEqual({ ...rows[row], id: '' }, { ...testCase, id: '' }));
    if (wrong) throw new InputError(`the case ${quoted(wrong.question)} would not read back as it should`);
    if (rows.length !== wanted.length) throw new InputError('it would read back with a different number of cases');
    return { bytes, rows };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${path} was left as it is: ${error.message.replace(/\.$/, '')}. ${cure}`);
  }
}
