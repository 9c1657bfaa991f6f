import { isIn, type Match, overlapByClause, totalWeight } from './match.js';
import { agreementOf } from './negation.js';
import { type Clause, type Term, weightOf } from './term.js';
import type { TermIndex } from './term-index.js';

/** Two clauses are about the same thing when they share this much. */
const SAME_SUBJECT = 0.6;
const RESTATED = 0.75;
/** A clause that agrees outweighs one that disagrees and shares a little more. */
const BENEFIT_OF_DOUBT = 0.35;
const SHORT_TEXT = 12;

/** The clause of a text that says the opposite of a clause, where no other says the same. */
export function findOpposite(matches: readonly Match[], text: TermIndex, strict: boolean): Clause | undefined {
  const own = matches[0]?.term.clause;
  if (!own) return undefined;
  const weight = totalWeight(matches);
  const comparable = text.terms.length <= SHORT_TEXT ? Math.min(weight, weightOf(text.terms)) : weight;
  const needed = strict ? Math.max(RESTATED * weight, 1.5) : SAME_SUBJECT * comparable;
  if (needed > weight) return undefined;
  const ownDenies = own.terms.some(denies);
  let opposite: Clause | undefined;
  let opposing = 0;
  let agreeing = 0;
  for (const [other, shared] of overlapByClause(matches)) {
    if (shared < needed / 2) continue;
    const contrasts = contrastsBetween(matches, other);
    const overlap = shared + (contrasts.length > 0 ? weightOf(contrasts) : subjectWeight(matches, other));
    const isPlain = contrasts.length === 0 && !ownDenies && !other.terms.some(denies);
    const agreement = isPlain ? 'agrees' : agreementOf(own, other, matches, contrasts, strict);
    if (agreement !== 'opposes') agreeing = Math.max(agreeing, overlap);
    else if (overlap > opposing && (!strict || restates(own, other, overlap))) [opposite, opposing] = [other, overlap];
  }
  return opposing >= needed && opposing > agreeing + BENEFIT_OF_DOUBT ? opposite : undefined;
}

/** The subject that a clause takes over from the start of its sentence, as in "Leave is paid and needs no note". */
function subjectWeight(matches: readonly Match[], clause: Clause): number {
  const opening = clause.sentence.clauses[0] as Clause;
  if (opening === clause) return 0;
  const subject = matches.findIndex((match) => isIn(match, clause) || !isIn(match, opening));
  return subject > 0 ? totalWeight(matches.slice(0, subject)) : 0;
}

function denies({ word }: Term): boolean {
  return word.role === 'negation' || word.denial !== undefined;
}

/** A few words out of a long sentence on either side are too little to go on. */
function restates(own: Clause, other: Clause, overlap: number): boolean {
  const share = overlap / weightOf(own.sentence.terms);
  return overlap >= (share >= 0.9 ? 0.3 : 0.45) * weightOf(other.terms) && (overlap >= 3 || share >= 0.3);
}

/** The terms of a clause whose opposite the other has instead: "before" for "after". */
function contrastsBetween(matches: readonly Match[], other: Clause): Term[] {
  const contrasts: Term[] = [];
  for (const match of matches) {
    const { term } = match;
    if (!term.category?.startsWith('contrast') || isIn(match, other)) continue;
    const opposite = other.terms.find(
      (rival) => rival.category === term.category && !term.clause.terms.some(({ key }) => key === rival.key),
    );
    if (opposite && standsInPlaceOf(opposite, term) && !mayBothHold(match, opposite, matches)) contrasts.push(term);
  }
  return contrasts;
}

function standsInPlaceOf(opposite: Term, { category, next, previous }: Term): boolean {
  return category === 'contrast:period' || opposite.next?.key === next?.key || opposite.previous?.key === previous?.key;
}

function mayBothHold({ term, places }: Match, opposite: Term, matches: readonly Match[]): boolean {
  const { clause } = opposite;
  const unmatched = clause.terms.filter(
    (other) => other !== opposite && other.weight > 0 && !matches.some((match) => match.places.includes(other)),
  );
  // "5 days a week" and "20 days a month"
  if (term.category === 'contrast:period') return unmatched.some(({ quantity }) => quantity);
  // "free over $50" and "charged under $50"
  if (term.category === 'contrast:more_than')
    return matches.some((match) => match.term !== term && !isIn(match, clause));
  // "Part-time staff may join", where the text knows them too, and "full-time staff join on their first day"
  return unmatched.length > 0 && places.some(({ next }) => next !== undefined && next.key === term.next?.key);
}
