import type { Lexicon } from './lexicon.js';
import { pauseBefore } from './pauses.js';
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
  /\d\d?(?=,\d\d?,\d\d?(?![\d]))|(?<=\d,)\d\d?(?!\d)|\d{4}[-/]\d\d?[-/]\d\d?(?!\d)|\d\d?[./]\d\d?[./]\d{4}(?!\d)|\d{1,3}(?:[\u00a0\u202f'’]\d{3}| 000){1,4}(?!\d)|\p{Nd}{1,40}(?:[.,:．]\p{Nd}{1,40}){0,5}/uy;
const CODE = /(?!USD|EUR|GBP|JPY|INR|CNY|RMB)[A-Z]{1,4}\d[A-Z\d]{0,30}/y;
const EMAIL = /\w{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,5}/y;
const DOTTED = /(?:[A-Za-z]\.){1,5}[A-Za-z](?![A-Za-z])/y;
/** Citation marks, the address of a Markdown link, and the escapes of JSON. */
const UNREAD =
  /(?<=[\s\S])\[\^?(?:(?:doc|source|ref)[a-z]{0,6}[ _:]{0,2})?\d{1,2}(?:[,–-] ?\d{1,2}){0,9}\]|【\d[^】]{0,60}】|\]\([^)\s]{1,500}\)|\\[nrt]/iy;
const LONGEST_UNSPACED_RUN = 200;

const kinds = new Uint8Array(0x10000);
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
  const terms: Term[] = [];
  const add = (start: number, end: number): number => {
    const word = lexicon(text, start, end);
    const previous = terms[terms.length - 1];
    terms.push(termOf(word, start, end, previous ? pauseBefore(text, previous, word, start) : Pause.sentence));
    return end;
  };
  let at = 0;
  while (at < text.length) {
    const kind = kindAt(text, at);
    if (kind === Kind.other) at += (text.codePointAt(at) ?? 0) >= 0x20000 ? add(at, at + 2) - at : 1;
    else if (kind === Kind.lower || kind === Kind.upper) at = add(at, endOfWord(text, at));
    else if (kind === Kind.digit) at = add(at, endOfMatch(NUMBER, text, at));
    else if (kind === Kind.single) at = add(at, at + 1);
    else if (kind === Kind.bracket) at = endOfMatch(UNREAD, text, at);
    else if (kind === Kind.katakana) at = add(at, endOfRun(text, at, kind));
    else {
      // Only a dictionary finds the words of these scripts. It is slow, and slower still on a long text.
      segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
      for (const { segment } of segmenter.segment(text.slice(at, endOfRun(text, at, kind))))
        at = add(at, at + segment.length);
    }
  }
  return terms;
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
