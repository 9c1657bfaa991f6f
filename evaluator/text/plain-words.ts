import type { Lexicon, Word } from './lexicon.js';

const SLOT_BITS = 15;
/** With five bits for each letter and five for the case, so many letters fit into two small integers. */
const MOST_LETTERS = 11;

/**
 * Most of a text is short words of the letters a to z. Such a word is packed into two numbers while it is read, and
 * found by those, so that its letters are visited once and it is never cut out of the text.
 */
export class PlainWords {
  private readonly packed = new Int32Array(2 << SLOT_BITS);
  private readonly words = new Array<Word | undefined>(1 << SLOT_BITS).fill(undefined);

  constructor(private readonly lexicon: Lexicon) {}

  /** The word that starts here, if it is plain and plainly ends. `codes` is the text, followed by a zero. */
  at(text: string, codes: Uint16Array, start: number): Word | undefined {
    const first = codes[start] as number;
    if (!isSmallLetter(first | 32)) return undefined;
    let high = 0;
    let low = first - 32;
    let end = start + 1;
    for (let code = codes[end] as number; isSmallLetter(code); code = codes[++end] as number) {
      high = (high << 5) | (low >>> 25);
      low = ((low & 0x1ffffff) << 5) | (code & 31);
    }
    if (end - start > MOST_LETTERS || !endsWord(codes[end] as number, end - start)) return undefined;
    const slot = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - SLOT_BITS);
    if (this.packed[2 * slot] !== low || this.packed[2 * slot + 1] !== high) {
      this.words[slot] = this.lexicon(text, start, end);
      this.packed[2 * slot] = low;
      this.packed[2 * slot + 1] = high;
    }
    return this.words[slot];
  }
}

function isSmallLetter(code: number): boolean {
  return code >= 0x61 && code <= 0x7a;
}

/** White space or punctuation, but not the apostrophe of "don't" or the first dot of "e.g.". */
function endsWord(code: number, length: number): boolean {
  return code < 0x30 && code !== 0x27 && (code !== 0x2e || length > 1);
}
