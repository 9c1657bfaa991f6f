import type { Match } from './match.js';
import { isNegated, isNegation, isPlainDenial, statesPlainly } from './negation.js';
import { type Clause, Pause, type Sentence, type Term, weightOf } from './term.js';

/** A thing, and something that is denied of it. */
const LEAST_DENIED = 1.3;

/**
 * A clause of the other text that denies something, all of which this clause affirms. "Sale items cannot be returned"
 * contradicts "sale items can be returned within 30 days", however much of that the general rule beside it holds.
 */
export function findException(matches: readonly Match[]): Clause | undefined {
  const own = matches[0]?.term.clause;
  if (!own) return undefined;
  const seen = new Set<Clause>();
  for (const { places } of matches) {
    for (const { clause } of places) {
      if (!clause.terms.some(isNegation) || seen.has(clause)) continue;
      seen.add(clause);
      if (isPlainDenial(clause) && statesPlainly(own.sentence, 0) && isAffirmedBy(matches, clause)) return clause;
    }
  }
  return undefined;
}

function isAffirmedBy(matches: readonly Match[], denial: Clause): boolean {
  const matchOf = (term: Term): Match | undefined => matches.find(({ places }) => places.includes(term));
  const denied = [...subjectOf(denial), ...denial.terms].filter((term) => term.weight > 0);
  const shared = denied.filter(matchOf);
  const isAlternative = ({ previous, next }: Term): boolean =>
    (previous?.word.folded === 'or' && shared.includes(previous.previous as Term)) ||
    (next?.word.folded === 'or' && shared.includes(next.next as Term));
  if (shared.length < 2 || weightOf(shared) < LEAST_DENIED) return false;
  if (!denied.every((term) => shared.includes(term) || isAlternative(term))) return false;
  // A text that says both has told two cases apart, by words that are not in this clause.
  const placesOf = shared.map((term) => matchOf(term)?.places ?? []);
  const holdsAll = (sentence: Sentence): boolean =>
    placesOf.every((places) => places.some(({ clause }) => clause.sentence === sentence && !isNegated(clause)));
  return !placesOf[0]?.some(({ clause }) => holdsAll(clause.sentence));
}

/** "Sale items", for the second clause of "Sale items are final and cannot be returned". */
function subjectOf({ terms, sentence }: Clause): Term[] {
  const opening = sentence.clauses[0]?.terms ?? [];
  if (opening === terms || terms[0]?.word.role !== 'and' || terms[1]?.weight !== 0) return [];
  const start = opening.findIndex((term) => term.weight > 0);
  const end = opening.findIndex((term, at) => at > start && (term.weight === 0 || term.pause !== Pause.none));
  return opening.slice(start, end < 0 ? undefined : end);
}
