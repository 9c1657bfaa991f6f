import { endianness } from 'node:os';
import type { Lexicon, Word } from './lexicon.js';
import { pauseBefore } from './pauses.js';
import { PlainWords } from './plain-words.js';
import { Pause, type Term, termOf } from './term.js';

const Kind = {
  unknown: 0,
  other: 1,
  lower: 2,
  upper: 3,
  digit: 4,
  single: 5,
  katakana: 6,
  unspaced: 7,
  bracket: 8,
} as const;

const KIND_PATTERNS: [RegExp, number][] = [
  [/[\p{sc=Han}\p{sc=Hiragana}\p{Sc}%％°℃℉&ヶヵ]/u, Kind.single],
  [/[\p{sc=Katakana}ーｰﾞﾟ]/u, Kind.katakana],
  [/\p{Nd}/u, Kind.digit],
  [/[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u, Kind.unspaced],
  [/\p{Lu}/u, Kind.upper],
  [/[\p{L}\p{M}\u00ad]/u, Kind.lower],
  [/[[\]【\\]/, Kind.bracket],
];

const NUMBER =
  /[０-９]{1,3}(?:，[０-９]{3}){1,4}(?![０-９])|\d\d?(?=,\d\d?,\d\d?(?![\d]))|(?<=\d,)\d\d?(?!\d)|\d{4}[-/]\d\d?[-/]\d\d?(?!\d)|\d\d?[./]\d\d?[./]\d{4}(?!\d)|\d{1,3}(?:[\u00a0\u202f'’]\d{3}| 000){1,4}(?!\d)|\p{Nd}{1,40}(?:[.,:．]\p{Nd}{1,40}){0,5}/uy;
const CODE = /(?!USD|EUR|GBP|JPY|INR|CNY|RMB)[A-Z]{1,4}\d[A-Z\d]{0,30}/y;
const EMAIL = /\w{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,5}/y;
const DOTTED = /(?:[A-Za-z]\.){1,5}[A-Za-z](?![A-Za-z])/y;
/** Citation marks, the address of a Markdown link, and the escapes of JSON. */
const UNREAD =
  /(?<=[\s\S])\[\^?(?:(?:doc|source|ref)[a-z]{0,6}[ _:]{0,2})?\d{1,2}(?:[,–-] ?\d{1,2}){0,9}\]|【\d[^】]{0,60}】|\]\([^)\s]{1,500}\)|\\[nrt]/iy;
const LONGEST_UNSPACED_RUN = 200;

const kinds = new Uint8Array(0x10000);
const BIG_ENDIAN = endianness() === 'BE';
const SPACE = 0x20;
const reusedCodes = Buffer.alloc(1 << 16);
const plainWords = new Map<Lexicon, PlainWords>();
let segmenter: Intl.Segmenter | undefined;

function kindAt(text: string, index: number): number {
  if (index >= text.length) return Kind.other;
  const code = text.charCodeAt(index);
  return kinds[code] || learnKind(code);
}

function learnKind(code: number): number {
  const character = String.fromCharCode(code);
  const kind = KIND_PATTERNS.find(([pattern]) => pattern.test(character))?.[1] ?? Kind.other;
  kinds[code] = kind;
  return kind;
}

/** Cuts a text into words, numbers and symbols in one pass. Chinese and Japanese are cut into characters. */
export function scan(text: string, lexicon: Lexicon): Term[] {
  const plain = plainWords.get(lexicon) ?? new PlainWords(lexicon);
  plainWords.set(lexicon, plain);
  const codes = codesOf(text);
  const terms: Term[] = [];
  for (let at = 0, length = text.length; at < length; ) {
    const word = plain.at(text, codes, at);
    at = word ? add(terms, text, codes, word, at, at + word.length) : scanOther(terms, text, codes, lexicon, at);
    if (codes[at] === SPACE) at++;
  }
  return terms;
}

/** The text as numbers, followed by a zero. Node has many kinds of string, and asks which it is at every character. */
function codesOf(text: string): Uint16Array {
  const size = 2 * text.length + 2;
  const bytes = size <= reusedCodes.length ? reusedCodes : Buffer.alloc(size);
  bytes.writeUInt16LE(0, bytes.write(text, 'utf16le'));
  if (BIG_ENDIAN) bytes.subarray(0, size).swap16();
  return new Uint16Array(bytes.buffer, bytes.byteOffset, size / 2);
}

function add(terms: Term[], text: string, codes: Uint16Array, word: Word, start: number, end: number): number {
  let pause: number = Pause.sentence;
  if (terms.length > 0) {
    const previous = terms[terms.length - 1] as Term;
    const spaced = start === previous.end + 1 && codes[previous.end] === SPACE;
    pause = spaced ? Pause.none : pauseBefore(text, previous, word, start);
  }
  terms.push(termOf(word, start, end, pause));
  return end;
}

/** Reads whatever is no plain word, and returns where it ends. */
function scanOther(terms: Term[], text: string, codes: Uint16Array, lexicon: Lexicon, start: number): number {
  const code = codes[start] as number;
  const kind = kinds[code] || learnKind(code);
  if (kind === Kind.other && (code < 0xd800 || (text.codePointAt(start) ?? 0) < 0x20000)) return start + 1;
  if (kind === Kind.bracket) return endOfMatch(UNREAD, text, start);
  if (kind !== Kind.unspaced) {
    const end = endOfTerm(text, start, kind);
    return add(terms, text, codes, lexicon(text, start, end), start, end);
  }
  // Only a dictionary finds the words of these scripts. It is slow, and slower still on a long text.
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
  let at = start;
  for (const { segment } of segmenter.segment(text.slice(start, endOfRun(text, start, kind))))
    at = add(terms, text, codes, lexicon(segment), at, at + segment.length);
  return at;
}

function endOfTerm(text: string, start: number, kind: number): number {
  if (kind === Kind.lower || kind === Kind.upper) return endOfWord(text, start);
  if (kind === Kind.digit) return endOfMatch(NUMBER, text, start);
  if (kind === Kind.katakana) return endOfRun(text, start, kind);
  // A rare Chinese character takes two places.
  return start + (kind === Kind.single ? 1 : 2);
}

function endOfWord(text: string, start: number): number {
  let end = start + 1;
  for (let kind = kindAt(text, end); kind === Kind.lower || kind === Kind.upper; kind = kindAt(text, ++end)) {
    // "orderStatus" is two words; "iPhone" and "PayPal" are one.
    if (kind === Kind.upper && end - start > 1 && kindAt(text, start) === Kind.lower) return end;
  }
  // "B12" and "CO2" are names, not numbers.
  if (kindAt(text, end) === Kind.digit && kindAt(text, start) === Kind.upper)
    return Math.max(end, endOfMatch(CODE, text, start));
  const following = text[end];
  if (following === '@') return Math.max(end, endOfMatch(EMAIL, text, start));
  if (following === '.' && end - start === 1) return endOfMatch(DOTTED, text, start);
  const contracted =
    (following === "'" || following === '’') && text[end + 1] === 't' && kindAt(text, end + 2) !== Kind.lower;
  return contracted ? end + 2 : end;
}

function endOfRun(text: string, start: number, kind: number): number {
  let end = start + 1;
  while (end - start < LONGEST_UNSPACED_RUN && kindAt(text, end) === kind) end++;
  return end;
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start + 1;
}
