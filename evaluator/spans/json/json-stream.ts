import { isUtf8 } from 'node:buffer';
import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { drain, openSpool } from '../bytes/spool.js';
import { LIMITS, tooLarge } from '../limits.js';
import { Outliner, WHOLE_BYTES } from './outline.js';
import { NOT_JSON, parseJson } from './parse-json.js';
import { piecesOf } from './pieces.js';

/** A value or a piece of one, or why there is none, with the line where it starts. */
export type JsonEntry = { line: number; value: unknown } | { line: number; problem: string };

const [NEWLINE, SPACE, COMMA, OPEN_ARRAY, OPEN_OBJECT] = [0x0a, 0x20, 0x2c, 0x5b, 0x7b];
const CUT_OFF = 'the JSON is cut off';
const BROKEN_PART = 'a part of the document is not valid JSON';
/** What the later lines of an indented value start with. */
const CONTINUATION = new Set(Buffer.from(' \t"}]'));

/**
 * The JSON values in a text: one document, one to a line, or indented ones after one another, with or without other
 * lines between them. After a broken value it goes on at the next line that can start one.
 */
export class JsonStream {
  /** The first line seen with bytes that are not UTF-8. */
  misencodedLine: number | undefined;
  readonly #reader: ByteReader;
  readonly #listKeys: ReadonlySet<string>;
  #line = 1;

  constructor(reader: ByteReader, listKeys: ReadonlySet<string>) {
    this.#reader = reader;
    this.#listKeys = listKeys;
  }

  async *entries(): AsyncGenerator<JsonEntry> {
    for (let lastLine = 0; await this.#skipBlanks(); ) {
      const line = this.#line;
      const first = this.#reader.buffer[0];
      const value = first === OPEN_OBJECT && line > lastLine ? await this.#wholeLine() : undefined;
      if (value !== undefined) yield { line, value };
      else {
        const problem = first === OPEN_OBJECT || first === OPEN_ARRAY ? yield* this.#scanValue() : 'it is not JSON';
        if (problem !== undefined) yield await this.#passOver(problem);
      }
      lastLine = this.#line;
    }
  }

  /** The common case, which needs no scan: the line is one object. */
  async #wholeLine(): Promise<unknown> {
    const end = await this.#lineEnd(WHOLE_BYTES);
    if (end === undefined || end <= 2) return undefined;
    const value = this.#parse(this.#reader.buffer.subarray(0, end));
    if (value !== undefined) this.#reader.take(end);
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
    const value = this.#parse(reader.buffer.subarray(0, outliner.length));
    if (value === undefined) return NOT_JSON;
    reader.take(outliner.length);
    yield { line: this.#line, value };
    this.#line += outliner.lines;
    return undefined;
  }

  async *#largeValue(outliner: Outliner): AsyncGenerator<JsonEntry, string | undefined> {
    const reader = this.#reader;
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
        const line = this.#line;
        yield value instanceof BrokenData ? { line, problem: BROKEN_PART } : { line, value };
      }
      this.#line += outliner.lines;
      return undefined;
    } finally {
      if (!rewound) await spool.close();
    }
  }

  #problemOf({ problem, lines }: Outliner): string {
    if (problem === undefined) return this.#reader.takeDamage() ?? CUT_OFF;
    // A cut-off line is noticed up to two lines later, which would only mislead.
    return problem === NOT_JSON && lines > 2 ? `${problem} (see line ${this.#line + lines})` : problem;
  }

  /** Leaves out a line, and the rest of the value that it opened. A logger's prefix may stand before sound JSON. */
  async #passOver(problem: string): Promise<JsonEntry> {
    const reader = this.#reader;
    const line = this.#line;
    const opensValue = reader.buffer[0] === OPEN_OBJECT || reader.buffer[0] === OPEN_ARRAY;
    const isPrefixed = !opensValue || /^\[[^\s"[{]/.test(reader.buffer.toString('latin1', 0, 2));
    if (isPrefixed) {
      const end = await this.#lineEnd(LIMITS.valueBytes);
      if (end === undefined) throw tooLarge(`line ${line}`);
      const text = reader.take(end);
      const value = text.includes('{"') ? this.#parse(text.subarray(text.indexOf('{"'))) : undefined;
      return value === undefined ? { line, problem: 'it is not JSON' } : { line, value };
    }
    do await this.#skipLine();
    while ((await reader.fill(1)) && CONTINUATION.has(reader.buffer[0] as number));
    return { line, problem };
  }

  #parse(bytes: Buffer): unknown {
    try {
      const value = parseJson(bytes.toString());
      this.#checkEncoding(bytes);
      return value;
    } catch (error) {
      if (error instanceof BrokenData) return undefined;
      throw error;
    }
  }

  #decode(bytes: Buffer): string {
    this.#checkEncoding(bytes);
    return bytes.toString();
  }

  #checkEncoding(bytes: Buffer): void {
    if (!isUtf8(bytes)) this.misencodedLine ??= this.#line;
  }

  /** The length of the line that starts here, once all of it is in the buffer. Nothing if it is over the limit. */
  async #lineEnd(limit: number): Promise<number | undefined> {
    const reader = this.#reader;
    for (let searched = 0; searched <= limit; ) {
      const end = reader.buffer.indexOf(NEWLINE, searched);
      if (end >= 0) return end <= limit ? end : undefined;
      searched = reader.buffer.length;
      await reader.fill(Math.min(2 * searched, limit + 1));
      if (reader.buffer.length === searched && searched <= limit) return searched;
    }
    return undefined;
  }

  async #skipLine(): Promise<void> {
    const reader = this.#reader;
    while (await reader.fill(1)) {
      const end = reader.buffer.indexOf(NEWLINE);
      reader.take(end < 0 ? reader.buffer.length : end + 1);
      if (end >= 0) break;
    }
    this.#line++;
  }

  /** Passes white space, commas, and byte-order marks, which joined files have in the middle. False at the end. */
  async #skipBlanks(): Promise<boolean> {
    const reader = this.#reader;
    while (await reader.fill(1)) {
      const { buffer } = reader;
      let at = 0;
      for (; at < buffer.length && ((buffer[at] as number) <= SPACE || buffer[at] === COMMA); at++) {
        if (buffer[at] === NEWLINE) this.#line++;
      }
      reader.take(at);
      if (at === buffer.length) continue;
      if (buffer[at] !== 0xef || !(await reader.fill(3)) || reader.buffer.readUIntBE(0, 3) !== 0xefbbbf) return true;
      reader.take(3);
    }
    return false;
  }
}
