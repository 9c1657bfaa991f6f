import { findTerm } from './find-term.js';
import type { Found } from './found.js';
import { type Clause, Pause, type Sentence, type Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** A term of one text, looked for in another. */
export interface Match extends Found {
  term: Term;
}

/** Someone may be called by a part of their name. */
const SHORT_NAME = 0.6;

/** Looks for each term that says something; for all of them, where none does. */
export function matchTerms(terms: readonly Term[], text: TermIndex): Match[] {
  const saysSomething = terms.some((term) => term.weight > 0);
  const matches: Match[] = [];
  for (const term of terms) {
    if (saysSomething && term.weight === 0) continue;
    const { credit, places } = findTerm(term, text);
    matches.push({ term, credit, places });
  }
  creditShortNames(matches, text.terms.length <= 4);
  return matches;
}

/** "Weber" stands for "Anna Weber", and so does "Annie Weber", but not "Maria Weber". */
function creditShortNames(matches: Match[], terse: boolean): void {
  for (let index = matches.length - 2; index >= 0; index--) {
    const match = matches[index] as Match;
    const next = matches[index + 1] as Match;
    if (match.credit > 0 || next.credit === 0 || match.term.category !== 'name' || !continuesName(next.term)) continue;
    const isKnown = (place: Term): boolean =>
      matches.slice(Math.max(0, index - 3), index).some(({ places }) => places.includes(place));
    const fits = ({ previous, pause }: Term): boolean =>
      !previous || pause !== Pause.none || previous.weight < 1 || startsName(previous, match.term) || isKnown(previous);
    const named = next.places.filter((place) => terse || (place.word.capitalised && !place.word.listed));
    const isMiddleName = next.places.length === 0 && (matches[index + 2]?.places.length ?? 0) > 0;
    if (isMiddleName || named.some(fits)) match.credit = SHORT_NAME;
  }
}

/** Whether a word opens like a part of a name, or like the one before it: "Kate" for "Katherine Anne". */
function startsName(word: Term, part: Term): boolean {
  const first = part.previous && continuesName(part) ? part.previous : part;
  return word.word.head === part.word.head || word.word.head === first.word.head;
}

function continuesName(term: Term): boolean {
  return term.category === 'name' && term.pause === Pause.none && term.previous?.word.capitalised === true;
}

export function isIn({ places }: Match, clause: Clause): boolean {
  return places.some((place) => place.clause === clause);
}

/** For each clause of the other text, the weight of the matches that it holds. */
export function overlapByClause(matches: readonly Match[]): Map<Clause, number> {
  return overlapBy(matches, (place) => place.clause);
}

export function overlapBySentence(matches: readonly Match[]): Map<Sentence, number> {
  return overlapBy(matches, (place) => place.clause.sentence);
}

function overlapBy<Part>(matches: readonly Match[], partOf: (place: Term) => Part): Map<Part, number> {
  const overlaps = new Map<Part, number>();
  for (const { term, credit, places } of matches) {
    let last: Part | undefined;
    for (const place of places) {
      const part = partOf(place);
      if (part !== last) overlaps.set(part, (overlaps.get(part) ?? 0) + term.weight * credit);
      last = part;
    }
  }
  return overlaps;
}

/** The matches of each clause, in order. */
export function byClause(matches: readonly Match[]): Match[][] {
  const clauses: Match[][] = [];
  for (const match of matches) {
    const last = clauses.at(-1);
    if (last?.[0]?.term.clause === match.term.clause) last.push(match);
    else clauses.push([match]);
  }
  return clauses;
}

export function totalWeight(matches: readonly Match[]): number {
  let weight = 0;
  for (const { term } of matches) weight += term.weight;
  return weight;
}
