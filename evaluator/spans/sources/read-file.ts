import type { ByteReader } from '../bytes/byte-reader.js';
import type { Output } from '../formats/format.js';
import { NOT_A_TRACE, readRecords } from '../formats/formats.js';
import { isObject } from '../json/json-object.js';
import { PLAIN_TEXT } from '../json/json-stream.js';
import { LIMITS, OverLimit } from '../limits.js';
import type { SpanBatch } from '../span.js';
import type { ReadContext } from '../span-source.js';
import { binaryKindOf, describeJson, describeText, isResult } from './describe-content.js';
import { type Entry, Unpacker } from './unpack.js';

/** Why a file gave nothing. `holds` follows the words "it holds". */
export interface Nothing {
  /** `broken` is a file that starts as traces do, `foreign` one that does not. */
  kind: 'empty' | 'broken' | 'foreign';
  holds: string;
  /** Its broken lines, which count as skipped if other files are read. */
  problems?: Problem[];
}

interface Problem {
  position: string;
  problem: string;
}

/**
 * The spans and logs in one file, or what it holds instead. Broken lines are reported only once the file has proved
 * to hold traces, so that a README is one remark and not a warning for each line.
 */
export async function* readFile(
  name: string,
  reader: ByteReader,
  context: ReadContext,
): AsyncGenerator<SpanBatch, Nothing | undefined> {
  const unpacker = new Unpacker(reader);
  const problems: Problem[] = [];
  let position = '';
  const output: Output = { spans: [], logs: [], reject: (problem) => problems.push({ position, problem }) };
  let first: Entry | undefined;
  let isTraces = false;
  let isEmpty = true;
  let brokenInARow = 0;

  for await (const entry of unpacker.entries()) {
    context.signal?.throwIfAborted();
    first ??= entry;
    position = entry.position;
    if (!readEntry(entry, output)) {
      if (++brokenInARow <= LIMITS.brokenLines) continue;
      const limit = `the limit of ${LIMITS.brokenLines} unreadable lines in a row`;
      if (isTraces) throw new OverLimit(`it has more than ${limit}`);
      const nothing = nothingIn(unpacker.head, first, isTraces, problems);
      return { ...nothing, holds: `${nothing.holds}, as far as ${limit}` };
    }
    isTraces = true;
    brokenInARow = 0;
    const count = output.spans.length + output.logs.length;
    isEmpty &&= count === 0;
    if (!isEmpty) for (const each of problems.splice(0)) context.skip(name + each.position, each.problem);
    if (count > 0) yield { spans: output.spans.splice(0), logs: output.logs.splice(0) };
  }
  if (isEmpty) return nothingIn(unpacker.head, first, isTraces, problems);
  for (const each of problems) context.skip(name + each.position, each.problem);
  if (unpacker.misencodedAt !== undefined) {
    context.warn(`${name}${unpacker.misencodedAt} is not UTF-8, so some characters were lost. Save the file as UTF-8.`);
  }
  return undefined;
}

function readEntry(entry: Entry, output: Output): boolean {
  if ('problem' in entry) output.reject(entry.problem);
  else if (!(isObject(entry.value) && isResult(entry.value)) && readRecords(entry.value, output)) return true;
  else if (!isHollow(entry.value)) output.reject(NOT_A_TRACE);
  return false;
}

/** Such as `{}`, `[]` or `{"data": [], "total": 0}`: an export with nothing in it. */
function isHollow(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (!isObject(value)) return false;
  const inner = value.data ?? value.spans ?? value.result ?? value.traces ?? value.batches;
  return inner === undefined ? Object.keys(value).length === 0 : isHollow(inner);
}

function nothingIn(head: Buffer, first: Entry | undefined, isTraces: boolean, problems: Problem[]): Nothing {
  const [fault] = problems;
  const binary = binaryKindOf(head);
  if (binary !== undefined) return { kind: 'foreign', holds: binary };
  if (!first) return { kind: 'empty', holds: 'nothing: it is empty' };
  if (!fault) return { kind: 'empty', holds: `${isTraces ? 'OTLP data' : 'an export'} with no spans in it` };
  if (!isTraces && 'value' in first) return { kind: 'foreign', holds: describeJson(first.value) };
  if (!isTraces && fault.problem === PLAIN_TEXT) return { kind: 'foreign', holds: describeText(head) };
  const where = fault.position.replace(/^:/, 'line ').replace(/^, /, '');
  return {
    kind: 'broken',
    problems,
    holds: `nothing that can be read (${where === '' ? '' : `${where}: `}${fault.problem})`,
  };
}
