import type { AttributeValue } from '../../spans/span.js';

/** Where a Python object's class and its unnamed arguments are kept. */
export const CLASS_KEY = '$class';
const ARGUMENTS_KEY = '$arguments';

export const MOST_DEPTH = 64;

const SPACE = /\s*/y;
const WORD = /[\w.+-]+/y;
const KEYWORD = /([A-Za-z_]\w*)=/y;
const OBJECT_NOTE = /<[^<>]{0,500}(?:<[^<>]{0,100}>[^<>]{0,500})?>/y;
const ENUM_MEMBER = /^<[\w.]+: '(.*)'>$/;
const CUT_MARK = /(?:\.\.\.|…).{0,60}$/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|U(000[\da-fA-F]{5})|([\s\S]?))/g;
const ESCAPED = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' }));
const CONSTANTS = new Map<string, AttributeValue>(
  Object.entries({ true: true, True: true, false: false, False: false, null: null, None: null }),
);

/** Thrown at text that is no literal. Not an Error: prose takes this path, and needs no stack trace. */
const NOT_A_LITERAL = Symbol();

/** Reads what `JSON.parse` cannot: JSON that stops in the middle, and Python's reprs. Undefined for anything else. */
export function parseLoosely(text: string): { value: AttributeValue; cut: boolean } | undefined {
  const parser = new LooseParser(text);
  try {
    return { value: parser.whole(), cut: parser.cut };
  } catch (thrown) {
    if (thrown === NOT_A_LITERAL) return undefined;
    throw thrown;
  }
}

class LooseParser {
  cut = false;
  #at = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** `a=1 b=2` is how pydantic prints a model; objects side by side are a list. */
  whole(): AttributeValue {
    const { named, unnamed } = this.#items(undefined, 0);
    if (named.length > 0 && unnamed.length === 0) return Object.fromEntries(named);
    if (named.length > 0 || unnamed.some((item) => typeof item !== 'object')) throw NOT_A_LITERAL;
    return unnamed.length === 1 ? (unnamed[0] ?? null) : unnamed;
  }

  #items(closer: string | undefined, depth: number): { named: [string, AttributeValue][]; unnamed: AttributeValue[] } {
    if (depth > MOST_DEPTH) throw NOT_A_LITERAL;
    const named: [string, AttributeValue][] = [];
    const unnamed: AttributeValue[] = [];
    while (!this.#closes(closer)) {
      const keyword = this.#match(KEYWORD)?.[1];
      const value = this.#value(depth);
      if (value === undefined) break;
      if (keyword !== undefined) named.push([keyword, value]);
      else if (closer === '}' && this.#takes(':')) named.push([String(value), this.#value(depth) ?? null]);
      else if (closer !== '}' || !this.#ended()) unnamed.push(value);
      if (this.#takes(',') || closer === undefined) continue;
      if (this.#closes(closer)) break;
      throw NOT_A_LITERAL;
    }
    return { named, unnamed };
  }

  #value(depth: number): AttributeValue | undefined {
    if (this.#ended()) {
      this.cut = true;
      return undefined;
    }
    const next = this.#text[this.#at];
    if (next === '"' || next === "'") return this.#string(next);
    if (this.#takes('[')) return this.#items(']', depth + 1).unnamed;
    if (this.#takes('(')) return this.#items(')', depth + 1).unnamed;
    if (this.#takes('{')) {
      const { named, unnamed } = this.#items('}', depth + 1);
      return unnamed.length > 0 ? unnamed : Object.fromEntries(named);
    }
    const note = this.#match(OBJECT_NOTE)?.[0];
    if (note !== undefined) return ENUM_MEMBER.exec(note)?.[1] ?? note;
    return this.#word(depth);
  }

  #word(depth: number): AttributeValue | undefined {
    const word = this.#match(WORD)?.[0];
    if (word === undefined) throw NOT_A_LITERAL;
    const next = this.#text[this.#at];
    if (word === 'b' && (next === '"' || next === "'")) return this.#string(next);
    if (next === '(' && this.#takes('(')) {
      const { named, unnamed } = this.#items(')', depth + 1);
      if (unnamed.length > 0) named.push([ARGUMENTS_KEY, unnamed]);
      return Object.fromEntries([[CLASS_KEY, word], ...named]);
    }
    const constant = CONSTANTS.get(word);
    if (constant !== undefined) return constant;
    return Number.isFinite(Number(word)) ? Number(word) : word;
  }

  #string(quote: string): string {
    const start = this.#at + 1;
    let end = start;
    while (end < this.#text.length && this.#text[end] !== quote) end += this.#text[end] === '\\' ? 2 : 1;
    if (end >= this.#text.length) this.cut = true;
    this.#at = Math.min(end + 1, this.#text.length);
    return this.#text.slice(start, end).replace(ESCAPE, (_, short, byte, long, plain: string) => {
      const code: string | undefined = short ?? byte ?? long;
      return code === undefined ? (ESCAPED.get(plain) ?? plain) : String.fromCodePoint(Number.parseInt(code, 16));
    });
  }

  #closes(closer: string | undefined): boolean {
    if (!this.#ended()) return closer !== undefined && this.#takes(closer);
    if (closer !== undefined) this.cut = true;
    return true;
  }

  #ended(): boolean {
    this.#match(SPACE);
    const next = this.#text[this.#at];
    if (next === '.' || next === '…') this.#match(CUT_MARK);
    return this.#at >= this.#text.length;
  }

  #takes(character: string): boolean {
    if (this.#ended() || this.#text[this.#at] !== character) return false;
    this.#at += 1;
    return true;
  }

  #match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }
}
