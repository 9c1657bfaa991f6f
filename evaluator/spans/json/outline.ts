import { LIMITS, TOO_DEEP, tooLarge } from '../limits.js';
import { NOT_JSON } from './parse-json.js';

/** A value up to this size is parsed whole. */
export const WHOLE_BYTES = 8 * 1024 * 1024;
/** The small members of a larger one are parsed in runs of about this size. */
const RUN_BYTES = 256 * 1024;

/** Members of an array or object, without the brackets. A large member is a part of its own, key included. */
export interface Part {
  start: number;
  end: number;
  large?: Outline;
}

/** Where an array or object lies, brackets included, and where it can be cut. */
export interface Outline {
  isArray: boolean;
  start: number;
  end: number;
  parts: Part[];
}

interface OpenValue extends Outline {
  runStart: number;
  memberStart: number;
}

const [NEWLINE, SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x0a, 0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/**
 * Finds the end of one array or object in a single pass over its bytes, and outlines it if it is large. It checks only
 * enough grammar to notice that a cut-off line has run into the next; `JSON.parse` checks the rest.
 */
export class Outliner {
  /** Bytes and line ends seen so far. */
  length = 0;
  lines = 0;
  /** One of these is set when the scan is over. */
  outline: Outline | undefined;
  problem: string | undefined;
  readonly #open: OpenValue[] = [];
  #inString = false;
  #escaped = false;
  #previous = COLON;

  get finished(): boolean {
    return this.outline !== undefined || this.problem !== undefined;
  }

  /** Takes the next bytes, up to the end of the value. */
  scan(bytes: Buffer): void {
    let at = this.#inString ? this.#skipString(bytes, 0) : 0;
    while (at < bytes.length && !this.finished) {
      let byte = bytes[at++] as number;
      while (byte === SPACE && at < bytes.length) byte = bytes[at++] as number;
      if (byte === NEWLINE) this.lines++;
      if (byte <= SPACE) continue;
      if (byte === QUOTE) at = this.#skipString(bytes, at);
      else if (byte === COMMA) this.#endMember(this.length + at - 1);
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.#begin(byte === OPEN_ARRAY, this.length + at - 1);
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) this.#end(byte === CLOSE_ARRAY, this.length + at - 1);
      this.#previous = byte;
    }
    this.length += at;
    const innermost = this.#open.at(-1);
    const unbroken = this.length - Math.max(innermost?.memberStart ?? this.length, innermost?.runStart ?? 0);
    if (unbroken > LIMITS.valueBytes) throw tooLarge('a single JSON value in it');
  }

  #skipString(bytes: Buffer, from: number): number {
    let at = this.#escaped ? from + 1 : from;
    while (at < bytes.length) {
      const byte = bytes[at++];
      if (byte === BACKSLASH) at++;
      else if (byte === QUOTE || byte === NEWLINE) {
        if (byte === NEWLINE) this.problem = NOT_JSON;
        this.#inString = this.#escaped = false;
        return at;
      }
    }
    this.#inString = true;
    this.#escaped = at > bytes.length;
    return bytes.length;
  }

  #begin(isArray: boolean, at: number): void {
    const previous = this.#previous;
    const expected = this.#open.at(-1)?.isArray ? previous === COMMA || previous === OPEN_ARRAY : previous === COLON;
    if (!expected) this.problem = NOT_JSON;
    else if (this.#open.length >= LIMITS.nesting) this.problem = TOO_DEEP;
    else this.#open.push({ isArray, start: at, end: at, parts: [], runStart: at + 1, memberStart: at + 1 });
  }

  #endMember(at: number, isLast = false): void {
    const value = this.#open.at(-1) as OpenValue;
    const followsLarge = value.runStart > value.memberStart;
    if (followsLarge || isLast || at - value.runStart >= RUN_BYTES) {
      if (!followsLarge) value.parts.push({ start: value.runStart, end: at });
      value.runStart = at + 1;
    }
    value.memberStart = at + 1;
  }

  #end(isArray: boolean, at: number): void {
    const value = this.#open.at(-1) as OpenValue;
    if (value.isArray !== isArray) {
      this.problem = NOT_JSON;
      return;
    }
    value.end = at + 1;
    const isLarge = value.end - value.start > WHOLE_BYTES;
    if (isLarge) this.#endMember(at, true);
    this.#open.pop();
    const parent = this.#open.at(-1);
    if (!parent) this.outline = value;
    else if (isLarge) {
      const { runStart, memberStart } = parent;
      if (memberStart > runStart) parent.parts.push({ start: runStart, end: memberStart - 1 });
      parent.parts.push({ start: memberStart, end: value.end, large: value });
      parent.runStart = value.end;
    }
  }
}
