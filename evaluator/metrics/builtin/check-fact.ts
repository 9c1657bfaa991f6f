import type { AnalysedText } from '../../text/analysed-text.js';
import { type Contradiction, findContradiction } from '../../text/contradiction.js';
import { echoes, heldShare } from '../../text/coverage.js';
import { byClause, type Match, matchTerms, overlapBySentence, totalWeight } from '../../text/match.js';
import { periodsAround } from '../../text/periods.js';
import { alsoAsksForName } from '../../text/question.js';
import { findSwap } from '../../text/swaps.js';
import { Pause, type Term } from '../../text/term.js';
import type { TermIndex } from '../../text/term-index.js';

/** One fact of the reference, looked for in the answer. */
export interface FactCheck {
  terms: Term[];
  matches: Match[];
  /** The question asks for it; any other fact is detail that an answer may leave out. */
  required: boolean;
  missing: boolean;
  contradiction?: Contradiction;
}

/** A fact of which less is held is missing. A paraphrase often shares little more than this. */
export const PRESENT = 0.34;
/** One part of two or three may not be missing; one of four may. */
export const MOST_MISSING = 0.3;
/** "The 1920s" does not give 1926, but is nearer to it than a wrong year. */
const VAGUER = 0.3;
const LONG_REFERENCE = 55;
const LONG_ANSWER = 40;
/** A word with less than this weight of its fact in the same sentence is scattered, and keeps this much credit. */
const COMPANY = 2.5;
const SCATTERED = 0.7;

/** In more than some fifty words, a reworded fact cannot be told from a missing one, and likenesses arise by chance. */
export function isLong(reference: AnalysedText): boolean {
  return reference.terms.length > LONG_REFERENCE;
}

export function checkFact(
  terms: Term[],
  answer: TermIndex,
  reference: AnalysedText,
  question: AnalysedText,
): FactCheck {
  const matches = matchTerms(terms, answer);
  if (answer.terms.length > LONG_ANSWER && matches.length >= 4) discountScattered(matches);
  const known = [reference, question];
  const strict = answer.terms.length > LONG_ANSWER && isLong(reference);
  const contradiction =
    findContradiction(matches, answer, known, strict) ?? (strict ? undefined : swappedWord(matches, known, question));
  const missing = isMissing(terms, matches, reference, question);
  for (const match of matches)
    if (match.credit === 0 && periodsAround(match.term, answer).length > 0) match.credit = VAGUER;
  return { terms, matches, required: true, missing, contradiction };
}

/** A long answer on the same topic has many words of a fact by chance. Those far from the rest count for less. */
function discountScattered(matches: Match[]): void {
  const overlaps = overlapBySentence(matches);
  for (const match of matches) {
    const company =
      Math.max(0, ...match.places.map(({ clause }) => overlaps.get(clause.sentence) ?? 0)) - match.term.weight;
    if (company < COMPANY && !match.term.quantity) match.credit *= SCATTERED;
  }
}

function isMissing(terms: Term[], matches: Match[], reference: AnalysedText, question: AnalysedText): boolean {
  // What another fact says too does not show that this one is there.
  const [start, end] = [terms[0]?.start ?? 0, terms.at(-1)?.end ?? 0];
  const own = matches.filter(({ term }) =>
    reference.withKey(term.key).every((place) => place.start >= start && place.end <= end),
  );
  const held = heldShare(own.length > 0 ? own : matches, question);
  // Of a single fact, a terse answer gives only the point: the model weighs that.
  if (terms.length === reference.terms.length ? held === 0 : held < PRESENT) return true;
  const values = own.filter(({ term }) => term.quantity && !term.quantity.loose && !echoes(term, question));
  const names = own.filter(({ term }) => term.category === 'name' && !echoes(term, question));
  const isOfNames = names.length > 0 && 2 * totalWeight(names) >= totalWeight(own);
  if (isOfNames && heldShare(names) === 0 && alsoAsksForName(question)) return true;
  return (
    (values.length > 0 && heldShare(values) === 0 && reference.terms.length > 4) || lacksListItem(matches, question)
  );
}

/** Whether nothing is held of the "B" in "A and B", or of an item in "A, B and C". */
export function lacksListItem(matches: Match[], question: AnalysedText): boolean {
  const items = byClause(matches);
  const last = items.findLastIndex(([first]) => first?.term.clause.terms[0]?.word.role === 'and');
  if (last < 1) return false;
  let first = last - 1;
  while (first > 0 && isShortItem(items[first] as Match[])) first--;
  const listed = items.slice(first, last + 1);
  const lacking = listed.filter((item) => {
    const said = item.filter(({ term }) => term.weight >= 0.5 && !echoes(term, question));
    return said.length > 0 && said.every(({ credit }) => credit === 0);
  });
  return lacking.length / listed.length > MOST_MISSING;
}

function isShortItem(item: Match[]): boolean {
  const { terms } = (item[0] as Match).term.clause;
  return terms.length <= 4 && terms[0]?.pause === Pause.comma;
}

/** A swap counts where the word is a good part of what the fact adds to the question. */
function swappedWord(matches: Match[], known: TermIndex[], question: AnalysedText): Contradiction | undefined {
  const swap = heldShare(matches, question) <= 0.8 ? findSwap(matches, known, 3) : undefined;
  if (!swap || echoes(swap.term, question)) return undefined;
  // "Hosted in Frankfurt" and "stored in Frankfurt" make the same point.
  const isVerb = [swap.term, swap.rival].every(({ word }) => word.folded.endsWith('ed'));
  const pointFollows = matches.some(
    ({ term, credit }) =>
      term.start > swap.term.start && credit === 1 && term.category === 'name' && !echoes(term, question),
  );
  return isVerb && pointFollows ? undefined : { kind: 'word', instead: swap.rival.clause.terms };
}
