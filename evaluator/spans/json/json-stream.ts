import { isUtf8 } from 'node:buffer';
import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { drain, openSpool } from '../bytes/spool.js';
import { TextCursor } from '../bytes/text-cursor.js';
import { LIMITS, tooLarge } from '../limits.js';
import { findFault } from './find-fault.js';
import { inspectedToJson, isInspected } from './inspected.js';
import { Outliner, WHOLE_BYTES } from './outline.js';
import { NOT_JSON, parseJson } from './parse-json.js';
import { piecesOf } from './pieces.js';

/** A value or a piece of one, or why there is none, with the line where it starts. */
export type JsonEntry = { line: number; value: unknown } | { line: number; problem: string };

export const PLAIN_TEXT = 'it is not JSON';
const CUT_OFF = 'the JSON is cut off';
const BROKEN_PART = 'a part of the document is not valid JSON';

const [OPEN_ARRAY, OPEN_OBJECT] = [0x5b, 0x7b];
/** What the later lines of an indented value start with. */
const CONTINUATION = new Set(Buffer.from(' \t\r\n"}]'));

/**
 * The JSON values in a text: one document, one to a line, or indented ones after one another, with or without other
 * lines between them. After a broken value it goes on at the next line that can start one.
 */
export class JsonStream {
  /** The first line seen with bytes that are not UTF-8. */
  misencodedLine: number | undefined;
  readonly #reader: ByteReader;
  readonly #cursor: TextCursor;
  readonly #listKeys: ReadonlySet<string>;

  constructor(reader: ByteReader, listKeys: ReadonlySet<string>) {
    this.#reader = reader;
    this.#cursor = new TextCursor(reader);
    this.#listKeys = listKeys;
  }

  async *entries(): AsyncGenerator<JsonEntry> {
    let lastLine = 0;
    while (await this.#cursor.skipBlanks()) {
      const { line } = this.#cursor;
      const first = this.#reader.buffer[0];
      const value = first === OPEN_OBJECT && line > lastLine ? await this.#wholeLine() : undefined;
      lastLine = line;
      if (value !== undefined) yield { line, value };
      else if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) yield await this.#textLine();
      else {
        const problem = yield* this.#scanValue();
        if (problem !== undefined) yield await this.#passOver(problem);
      }
    }
  }

  /** The common case, which needs no scan: the line is one object. */
  async #wholeLine(): Promise<unknown> {
    const text = await this.#cursor.peek(WHOLE_BYTES);
    if (!text) return undefined;
    if (text.length <= 2) return this.#inspected();
    const value = this.#parse(text);
    if (value !== undefined) this.#reader.take(text.length);
    return value;
  }

  async #inspected(): Promise<unknown> {
    await this.#reader.fill(16);
    if (!isInspected(this.#reader.buffer)) return undefined;
    const untilNext = (await this.#cursor.peek(WHOLE_BYTES, '\n{')) ?? this.#reader.buffer;
    const bytes = untilNext.subarray(0, untilNext.indexOf('\n}') + 2);
    const text = this.#decode(bytes);
    const value = this.#parse(Buffer.from(inspectedToJson(text)));
    if (value === undefined) return undefined;
    this.#reader.take(bytes.length);
    this.#cursor.line += text.split('\n').length - 1;
    return value;
  }

  /** Gives the value that starts here, or consumes nothing and returns what is wrong with it. */
  async *#scanValue(): AsyncGenerator<JsonEntry, string | undefined> {
    const reader = this.#reader;
    const outliner = new Outliner();
    while (!outliner.finished && outliner.length <= WHOLE_BYTES) {
      if (outliner.length === reader.buffer.length) await reader.fill(2 * outliner.length);
      if (outliner.length === reader.buffer.length) return this.#problemOf(outliner);
      outliner.scan(reader.buffer.subarray(outliner.length));
    }
    if (outliner.problem !== undefined) return this.#problemOf(outliner);
    if (outliner.length > WHOLE_BYTES) return yield* this.#largeValue(outliner);
    const bytes = reader.buffer.subarray(0, outliner.length);
    const value = this.#parse(bytes);
    if (value === undefined) return findFault(bytes, this.#cursor.line);
    reader.take(outliner.length);
    yield { line: this.#cursor.line, value };
    this.#cursor.line += outliner.lines;
    return undefined;
  }

  async *#largeValue(outliner: Outliner): AsyncGenerator<JsonEntry, string | undefined> {
    const reader = this.#reader;
    const { line } = this.#cursor;
    const start = reader.offset;
    const spool = await openSpool(reader);
    let rewound = false;
    try {
      await spool.append(reader.take(outliner.length));
      while (!outliner.finished && (await reader.fill(1))) {
        outliner.scan(reader.buffer);
        await spool.append(reader.take(start + outliner.length - reader.offset));
      }
      if (!outliner.outline) {
        reader.rewind(start, drain(spool, outliner.length));
        rewound = true;
        return this.#problemOf(outliner);
      }
      const text = async (from: number, to: number): Promise<string> => this.#decode(await spool.read(from, to));
      for await (const value of piecesOf(outliner.outline, { text, listKeys: this.#listKeys })) {
        yield value instanceof BrokenData ? { line, problem: BROKEN_PART } : { line, value };
      }
      this.#cursor.line += outliner.lines;
      return undefined;
    } finally {
      if (!rewound) await spool.close();
    }
  }

  #problemOf({ problem, lines }: Outliner): string {
    // With few lines this is a cut-off line that ran into its neighbours: neither they nor the input's end are to blame.
    if (problem === undefined) return (lines === 0 || lines > 2 ? this.#reader.takeDamage() : undefined) ?? CUT_OFF;
    return problem === NOT_JSON && lines > 2 ? `${problem} (see line ${this.#cursor.line + lines})` : problem;
  }

  /** A line of an app's own output. A logger's prefix may stand before sound JSON. */
  async #textLine(): Promise<JsonEntry> {
    const { line } = this.#cursor;
    const text = await this.#cursor.peek(LIMITS.valueBytes);
    if (!text) throw tooLarge(`line ${line}`);
    this.#reader.take(text.length);
    const start = text.indexOf('{"');
    const value = start < 0 ? undefined : this.#parse(text.subarray(start));
    return value === undefined ? { line, problem: PLAIN_TEXT } : { line, value };
  }

  /** Leaves out a broken value: its line, or all its lines if it is indented. */
  async #passOver(problem: string): Promise<JsonEntry> {
    const reader = this.#reader;
    const { line } = this.#cursor;
    const text = await this.#cursor.peek(WHOLE_BYTES);
    const head = reader.buffer.toString('latin1', 0, 80);
    if (/^\[[^\s"[{]/.test(head)) return this.#textLine();
    // A writer that was killed and started again goes on in the middle of its last line.
    const opening = /^\{"\w+"/.exec(head)?.[0];
    const restart = text && opening ? text.lastIndexOf(opening) : 0;
    if (text && restart > 0 && this.#parse(text.subarray(restart)) !== undefined) {
      reader.take(restart);
      return { line, problem: CUT_OFF };
    }
    const isIndented = /^[^\n]*[[{,]\s*\n/.test(head);
    do await this.#cursor.skipLine();
    while (isIndented && (await reader.fill(1)) && CONTINUATION.has(reader.buffer[0] as number));
    return { line, problem };
  }

  #parse(bytes: Buffer): unknown {
    try {
      const value = parseJson(bytes.toString());
      if (!isUtf8(bytes)) this.misencodedLine ??= this.#cursor.line;
      return value;
    } catch (error) {
      if (error instanceof BrokenData) return undefined;
      throw error;
    }
  }

  #decode(bytes: Buffer): string {
    if (!isUtf8(bytes)) this.misencodedLine ??= this.#cursor.line;
    return bytes.toString();
  }
}
