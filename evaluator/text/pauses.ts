import type { Word } from './lexicon.js';
import { Pause, type Term } from './term.js';

const ABBREVIATIONS = new Set(
  `mr mrs ms dr prof st mt jr sr vs eg ie approx inc ltd co corp dept fig vol ca bzw nr ggf inkl evtl zb sra ud aprox
  jan feb aug sep sept oct nov dec`.split(/\s+/),
);
/** A line at least this long that stops in mid-sentence was wrapped, not ended. */
const WRAPPED_LINE = 50;

/** What the punctuation between a term and the next word amounts to. */
export function pauseBefore(text: string, previous: Term, word: Word, start: number): number {
  if (start === previous.end) return Pause.none;
  const gap = text.slice(previous.end, start);
  if (gap === '. ') return isShortened(previous, word) ? Pause.none : Pause.sentence;
  if (gap === ', ') return Pause.comma;
  if (gap === '-' || gap === "'") return Pause.none;
  if (gap === '\n' && isWrapped(text, previous.end, word)) return Pause.none;
  if (/[\n。！？।؟•]|\\n|[!?]["'”’)*]{0,3}\s|\}, ?\{/.test(gap)) return Pause.sentence;
  if (/\.["'”’)*]{0,3}[\s[]/.test(gap) && !(gap[0] === '.' && isShortened(previous, word))) return Pause.sentence;
  if (/[;；]/.test(gap)) return Pause.semicolon;
  if (/[()（）—|]|\s[-–]\s/.test(gap)) return Pause.aside;
  return /[,，、،]/.test(gap) ? Pause.comma : Pause.none;
}

function isWrapped(text: string, end: number, next: Word): boolean {
  if (next.capitalised || next.character || end < WRAPPED_LINE || next.digits) return false;
  return !text.slice(end - WRAPPED_LINE, end).includes('\n');
}

/** Whether the full stop after a term belongs to it: an initial, an abbreviation, or the day in "1. März". */
function isShortened({ word, start, end }: Term, next: Word): boolean {
  if (word.digits) return word.folded.length <= 2 && next.category === 'month';
  if (word.folded === 'no') return next.digits;
  const opensSentence = next.capitalised && next.role !== undefined;
  if (word.folded.length === 1) return !opensSentence || next.folded.length === 1;
  const dotted = end - start > word.folded.length;
  return (dotted && !next.capitalised) || (ABBREVIATIONS.has(word.folded) && !opensSentence);
}
