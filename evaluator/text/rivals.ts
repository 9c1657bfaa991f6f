import { findTerm } from './find-term.js';
import { isIn, type Match, overlapByClause, overlapBySentence, totalWeight } from './match.js';
import { limitsAlone } from './negation.js';
import { type Clause, Pause, type Sentence, type Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** A value or name, and the one that the other text has in its place. */
export interface Rivalry {
  term: Term;
  rival: Term;
}

const SHORT_TEXT = 12;
/** The weight of a small word such as "daily". */
const MORE_THAN_AT_HOME = 0.5;
const PRONOUN = /^(?:it|this|that|they|which|he|she|then)$/;

/**
 * A value or name that the other text replaces by one that `known` does not have: the text that the matches come
 * from, and the question.
 */
export function findReplacement(
  matches: readonly Match[],
  text: TermIndex,
  known: TermIndex[],
  strict: boolean,
): Rivalry | undefined {
  for (const { term, credit } of matches) {
    if (credit > 0) continue;
    const recounted = term.quantity?.loose ? otherCount(term, text, known) : undefined;
    if (recounted) return { term, rival: recounted };
    if (!isValueOrName(term)) continue;
    // An answer need not repeat what the question named, so another name in a side remark replaces nothing.
    const wasGiven = known.filter((index) => index.keys.has(term.key)).length > 1;
    const related = relatedSentences(term, matches, strict || wasGiven ? (term.category === 'name' ? 0.85 : 0.6) : 0);
    const rival = rivalsOf(term, text).find((other) => {
      const isShort = text.terms.length <= SHORT_TEXT;
      const plainlyAlike = term.category === other.category && term.category !== 'name' && term.category !== 'number';
      const fits =
        plainlyAlike ||
        (isShort && term.category !== 'name') ||
        (sharesNeighbour(term, other) && !isExtraName(term, other));
      return (
        fits &&
        (isShort || related.has(other.clause.sentence)) &&
        known.every((index) => findTerm(other, index).credit === 0)
      );
    });
    if (rival) return { term, rival };
  }
  return undefined;
}

/** "One" and "first" are rarely values, but "take two tablets" does contradict "take one tablet". */
function otherCount(term: Term, text: TermIndex, known: TermIndex[]): Term | undefined {
  if (!term.previous || !term.next || term.next.weight < 1) return undefined;
  const counts = text.withKey(term.next.key).flatMap(({ previous }) => (previous?.quantity ? previous : []));
  return counts.find(
    (count) => count.previous?.key === term.previous?.key && known.every((index) => !index.keys.has(count.key)),
  );
}

/** The sentences of the other text that hold at least a share of what a statement says besides its missing values. */
function relatedSentences(term: Term, matches: readonly Match[], share: number): Set<Sentence> {
  const rest = matches.filter((match) => match.term !== term && (match.credit > 0 || !isValueOrName(match.term)));
  const near = rest.filter((match) => match.term.clause === term.clause);
  const judged = totalWeight(near) >= 2 ? near : rest;
  const needed = Math.max(share > 0 ? 1 : 0.5, share * totalWeight(judged));
  return new Set(
    [...overlapBySentence(judged)].filter(([, overlap]) => overlap >= needed).map(([sentence]) => sentence),
  );
}

/** "Acme Company" and "Acme Inc" are one firm: people differ by a whole name, and a word in the lists is none. */
function isExtraName(term: Term, rival: Term): boolean {
  return term.category === 'name' && (term.word.listed || rival.word.listed);
}

/** A value or name that the other text does have, but for something else: it gives this clause's subject another. */
export function findMisplaced(
  matches: readonly Match[],
  statement: readonly Match[],
  strict: boolean,
): Rivalry | undefined {
  for (const match of matches) {
    const { term, credit, places } = match;
    if (credit < 1 || !isValueOrName(term) || places.some(({ clause }) => holdsAll(clause, matches))) continue;
    const rest = matches.filter(
      (other) => other !== match && !isUnitOfValue(other.term) && !adjoinsAsName(term, other.term),
    );
    const weight = totalWeight(rest);
    // Bare numbers are everywhere in a long text. In a short one, the very same words tie one to its subject.
    const isBare = term.category === 'number';
    if (isBare ? strict || weight < 2 : weight < 0.9) continue;
    const overlaps = overlapByClause(rest);
    const atHome = Math.max(...places.map(({ clause }) => overlapAround(clause, term, rest, overlaps)));
    for (const [clause, overlap] of overlaps) {
      // A clause with "Weber" is about "Anna Weber", whatever name stands beside it.
      if (matches.some((other) => adjoinsAsName(term, other.term) && isIn(other, clause))) continue;
      if (overlap < (isBare ? 1 : 0.8) * weight || overlap < atHome + MORE_THAN_AT_HOME) continue;
      // "Pro lacks it" is no quarrel with "Enterprise has it".
      if (limitsAlone(term.clause.terms, clause.terms) || limitsAlone(clause.terms, term.clause.terms)) continue;
      const rival = clause.terms.find(
        (other) =>
          isRival(term, other) &&
          !matches.some((own) => own.places.includes(other)) &&
          (term.category !== 'name' || fillSameSlot(term, other)),
      );
      if (rival && fillSameSlot(term, rival) && !subjectIsAtHome(match, rival, statement)) return { term, rival };
    }
  }
  return undefined;
}

/** The "daily" of "daily backups" says which are meant. */
function isUnitOfValue({ word, category, next }: Term): boolean {
  return word.unit !== undefined && !(category === 'contrast:period' && next?.pause === Pause.none && next.weight >= 1);
}

function fillSameSlot(term: Term, rival: Term): boolean {
  if (term.quantity?.unit) return term.quantity.unit === rival.quantity?.unit || areSaidAlikeBefore(term, rival);
  return sharesNeighbour(term, rival) || (term.category === 'name' && areSaidAlike(term, rival));
}

/** "kept for 7 days" and "kept for 4 weeks". */
function areSaidAlikeBefore(a: Term, b: Term): boolean {
  return a.previous !== undefined && a.previous.key === b.previous?.key && sharesNeighbour(a, b);
}

/** "Weber is the head of sales" and "Haddad is the head of sales". */
function areSaidAlike(a: Term, b: Term): boolean {
  let [x, y] = [a.next, b.next];
  for (; x?.clause === a.clause && y?.clause === b.clause && x.key === y.key; [x, y] = [x.next, y.next]);
  return x !== a.next && x?.clause !== a.clause && y?.clause !== b.clause;
}

/** In "The Elbe is long, with a length of 1,094 km", another clause names what the value belongs to. */
function subjectIsAtHome({ term, places }: Match, rival: Term, statement: readonly Match[]): boolean {
  const elsewhere = statement.filter(
    ({ term: { clause } }) => clause !== term.clause && !clause.terms.some((other) => other.category === term.category),
  );
  // The rival may be about anything, and the words of this clause alone do not say what.
  if (totalWeight(elsewhere) >= 2 && refersBack(rival.clause)) return true;
  const overlaps = overlapBySentence(elsewhere);
  const atRival = overlaps.get(rival.clause.sentence) ?? 0;
  return places.some(({ clause }) => (overlaps.get(clause.sentence) ?? 0) >= atRival + 1);
}

function holdsAll(clause: Clause, matches: readonly Match[]): boolean {
  return matches.every((match) => match.places.length === 0 || isIn(match, clause));
}

/** A clause leans on the rest of its sentence, unless that has a value of its own. */
function overlapAround(clause: Clause, term: Term, rest: readonly Match[], overlaps: Map<Clause, number>): number {
  const hasOwnValue = (other: Clause): boolean => other !== clause && other.terms.some((value) => isRival(term, value));
  const around = new Set(clause.sentence.clauses.filter((other) => !hasOwnValue(other)));
  // "…; after five years it is 25" names no subject, so it goes on with the one before.
  if (refersBack(clause)) return Number.POSITIVE_INFINITY;
  if (around.size === 1) return overlaps.get(clause) ?? 0;
  return totalWeight(rest.filter(({ places }) => places.some((place) => around.has(place.clause))));
}

function refersBack({ terms }: Clause): boolean {
  return terms.some(({ word }) => word.role && PRONOUN.test(word.folded));
}

export function isValueOrName({ category, quantity }: Term): boolean {
  return category !== undefined && !category.startsWith('contrast') && !(quantity?.loose && quantity.value <= 1);
}

function rivalsOf(term: Term, text: TermIndex): Term[] {
  const category = term.category as string;
  const bare =
    term.quantity && category !== 'number' && category !== 'day' && category !== 'year'
      ? text.inCategory('number')
      : [];
  return [...text.inCategory(category), ...bare].filter(isValueOrName);
}

function isRival(term: Term, other: Term): boolean {
  return other.category === term.category && other.key !== term.key && isValueOrName(other);
}

function adjoinsAsName(a: Term, b: Term): boolean {
  return a.category === 'name' && b.category === 'name' && (a.next === b || b.next === a);
}

/** Whether two terms fill one slot: the same word stands before both, or after both. */
export function sharesNeighbour(a: Term, b: Term): boolean {
  const [afterA, afterB] = [a.next, b.next];
  if (
    afterA &&
    afterA.key === afterB?.key &&
    afterA.weight > 0 &&
    !afterA.quantity &&
    afterA.pause === Pause.none &&
    afterB.pause === Pause.none
  )
    return true;
  let [beforeA, beforeB] = [a.previous, b.previous];
  if (a.pause !== Pause.none || b.pause !== Pause.none) return false;
  for (let steps = 0; steps < 4 && beforeA && beforeA.key === beforeB?.key; steps++) {
    if (beforeA.weight > 0) return true;
    [beforeA, beforeB] = [beforeA.previous, beforeB.previous];
  }
  return false;
}
