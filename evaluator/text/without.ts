import { type Match, overlapBySentence, totalWeight } from './match.js';
import { limitsIn, statesPlainly } from './negation.js';
import { type Clause, Pause, type Term, weightOf } from './term.js';

const WITH = /^(?:with|mit|con)$/;
const WITHOUT = /^(?:without|ohne|sin)$/;
const NO = /^(?:no|keine?[nmrs]?)$/;
const HAS = /^(?:has|have|with|is)$/;
const SAME_STATEMENT = 0.6;

/** A clause of the other text that does without a thing which this clause does with, or the other way round. */
export function findWithout(matches: readonly Match[], statement: readonly Match[]): Clause | undefined {
  for (const { term, credit, places } of matches) {
    if (credit < 1 || term.weight < 1 || places.length !== 1) continue;
    const place = places[0] as Term;
    if (hasWhatIsLacking(term, place)) return place.clause;
    if (!isDoneWithout(term, place) && !isDoneWithout(place, term)) continue;
    const rest = statement.filter((match) => match.term !== term);
    const shared = overlapBySentence(rest).get(place.clause.sentence) ?? 0;
    if (shared > 0 && shared >= SAME_STATEMENT * totalWeight(rest)) return place.clause;
  }
  return undefined;
}

/** "It has a pool", where all that the other text says of pools is "no pool". */
function hasWhatIsLacking(term: Term, place: Term): boolean {
  if (!NO.test(place.previous?.word.folded ?? '') || weightOf(place.clause.terms) >= place.weight + 1) return false;
  const opener = openerOf(term);
  return (
    statesPlainly(term.clause.sentence, 0) && opener === term.previous?.previous && HAS.test(opener?.word.folded ?? '')
  );
}

function isDoneWithout(absent: Term, present: Term): boolean {
  const opener = openerOf(absent);
  if (!opener || !(WITHOUT.test(opener.word.folded) || NO.test(opener.word.folded))) return false;
  // "Not without approval" and "only with approval" agree.
  const isPlain = limitsIn(absent.clause.sentence) <= 1 && limitsIn(present.clause.sentence) === 0;
  return isPlain && WITH.test(openerOf(present)?.word.folded ?? '');
}

/** The small word that opens a term's phrase, as "with" does in "with a manager's approval". */
function openerOf(term: Term): Term | undefined {
  let word = term;
  for (let steps = 0; steps < 4 && word.pause === Pause.none && word.previous; steps++) {
    word = word.previous;
    if (word.word.qualifier || (word.weight === 0 && !/^(?:an?|the|s|your)$/.test(word.word.folded))) return word;
  }
  return undefined;
}
