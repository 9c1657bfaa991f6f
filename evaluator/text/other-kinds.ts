import { type Match, totalWeight } from './match.js';
import { limitsAlone } from './negation.js';
import { Pause, type Sentence, type Term } from './term.js';

/** Less than this, said of a thing, may be in any sentence by chance. */
const LEAST_SAID = 1;

/**
 * The sentence in which the other text says of another kind of thing what a statement says of one: "standard shipping costs $15",
 * where it knows standard shipping, and gives that price to express shipping.
 */
export function findOtherKind(matches: readonly Match[]): Sentence | undefined {
  for (let at = 0; at + 2 < matches.length; at++) {
    const [kind, thing] = [matches[at] as Match, matches[at + 1] as Match];
    if (!namesKindOf(kind.term, thing.term) || thing.places.length < 2) continue;
    const rival = rivalKind(kind, thing, matches.slice(at + 2));
    if (rival) return rival.clause.sentence;
  }
  return undefined;
}

function rivalKind(kind: Match, thing: Match, said: Match[]): Term | undefined {
  const { clause, key } = kind.term;
  if (!thing.places.some(({ previous }) => previous?.key === key)) return undefined;
  const rivals = new Map<Sentence, Term>();
  for (const place of thing.places) {
    const { previous, word } = place;
    // "Paid plans" may well take in "the Pro plan".
    const isAlike = word.folded === thing.term.word.folded;
    if (previous && isAlike && namesKindOf(previous, place)) rivals.set(place.clause.sentence, previous);
  }
  const homes = new Set(kind.places.map((place) => place.clause.sentence));
  for (const home of homes) rivals.delete(home);

  const predicate = said.filter(({ term }) => term.clause === clause && term.weight >= 0.5);
  const ofOthers = predicate.filter(({ places }) => places.every((place) => rivals.has(place.clause.sentence)));
  if (totalWeight(ofOthers) < LEAST_SAID) return undefined;
  // After "full-time staff join the scheme", "part-time staff may join later" leaves out what goes without saying.
  const isTakenUp = predicate.some(({ places }) => places.some((place) => homes.has(place.clause.sentence)));
  if (isTakenUp && !ofOthers.some(({ term }) => term.quantity)) return undefined;
  for (const [sentence, rival] of rivals) {
    const saysAll = predicate.every(({ places }) => places.some((place) => place.clause.sentence === sentence));
    if (!saysAll || limitsAlone(clause.terms, sentence.terms)) continue;
    if (!clause.sentence.terms.some((term) => term.key === rival.key)) return rival;
  }
  return undefined;
}

/** Whether a word stands straight before a noun, to say which sort of it is meant. */
function namesKindOf(kind: Term, thing: Term): boolean {
  const opensPhrase = !kind.previous || kind.previous.weight === 0 || kind.pause !== Pause.none;
  const isNoun = thing.weight >= 1 && !thing.category && thing.pause === Pause.none;
  const describes = kind.weight > 0 && !kind.quantity && !kind.word.unit && !kind.word.qualifier;
  return kind.next === thing && opensPhrase && describes && isNoun;
}
