import type { Match } from './match.js';
import { statesPlainly } from './negation.js';
import { type Clause, grammarWords, PROSE, type Sentence, type Term } from './term.js';

const LEAST_FIELDS = 2;

/** A field of a record that a clause denies: `"status": "shipped"` or `"shipped": true`, for "it has not shipped". */
export function findDeniedField(matches: readonly Match[]): Clause | undefined {
  const at = matches.findIndex(({ term }) => followsNegation(term));
  const { term, credit, places } = matches[at] ?? {};
  if (!term || credit !== 1 || !places?.length || !places.every(isSetField)) return undefined;
  // "Not shipped by air" denies something else.
  const saysMore = matches.slice(at + 1).some((match) => match.term.weight >= 0.5);
  return statesPlainly(term.clause.sentence, 1) && !saysMore ? places[0]?.clause : undefined;
}

function followsNegation({ previous }: Term): boolean {
  const before = previous?.weight === 0 && previous.word.role !== 'negation' ? previous.previous : previous;
  return before?.word.role === 'negation';
}

function isSetField(place: Term): boolean {
  const { terms, sentence } = place.clause;
  const isValue =
    terms.at(-1) === place && terms.length > 1 && /^(?:status|state)$/.test(place.previous?.word.folded ?? '');
  const isTrue = place.next?.word.folded === 'true' && terms[0] === place;
  return (isValue || isTrue) && isRecord(sentence);
}

/** Fields have no grammar words between them. */
function isRecord({ terms, clauses }: Sentence): boolean {
  return clauses.length >= LEAST_FIELDS && grammarWords(terms) < PROSE * terms.length;
}
