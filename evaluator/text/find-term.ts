import { findLikeness } from './find-likeness.js';
import { findQuantity } from './find-quantity.js';
import { type Found, NOT_FOUND } from './found.js';
import type { Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** A Chinese or Japanese character without either of its neighbours is probably part of another word. */
const STRAY_CHARACTER = 0.5;

export function findTerm(term: Term, text: TermIndex): Found {
  if (term.quantity) return findQuantity(term, term.quantity, text);
  if (term.weight === 0) return text.keys.has(term.key) ? { credit: 1, places: [] } : NOT_FOUND;
  const places = text.withKey(term.key);
  if (places.length === 0) return term.word.character ? NOT_FOUND : findLikeness(term, text);
  return { credit: term.word.character && isStray(term, places) ? STRAY_CHARACTER : 1, places };
}

function isStray({ previous, next }: Term, places: readonly Term[]): boolean {
  const [before, after] = [previous, next].map((term) =>
    term?.word.character && term.weight > 0 ? term.key : undefined,
  );
  if (!before && !after) return false;
  return !places.some((place) => (before && place.previous?.key === before) || (after && place.next?.key === after));
}
