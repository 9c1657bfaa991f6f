import { findDeniedField } from './denied-fields.js';
import { findException } from './exceptions.js';
import { byClause, type Match, totalWeight } from './match.js';
import { isNegated } from './negation.js';
import { findOpposite } from './opposites.js';
import { findOtherKind } from './other-kinds.js';
import { findMisplaced, findReplacement, isValueOrName } from './rivals.js';
import type { Term } from './term.js';
import type { TermIndex } from './term-index.js';
import { findWithout } from './without.js';

export interface Contradiction {
  kind: 'negation' | 'value' | 'name' | 'word';
  /** What the other text says instead. */
  instead: Term[];
}

/**
 * How a text contradicts the statement that the matches come from, if it does. `known` holds the statement's own
 * text and the question: a value that either has replaces nothing. Be `strict` with a long text, in which
 * a clause that looks opposite is easily found by chance.
 */
export function findContradiction(
  matches: readonly Match[],
  text: TermIndex,
  known: TermIndex[],
  strict = false,
): Contradiction | undefined {
  // In a statement that is reworded throughout, a value's counterpart is a guess.
  const reworded =
    strict && totalWeight(matches.filter(({ term, credit }) => credit === 0 && !isValueOrName(term))) > 1.5;
  let rivalry = reworded ? undefined : findReplacement(matches, text, known, strict);
  for (const clause of byClause(matches)) {
    const opposite =
      findOpposite(clause, text, strict) ??
      findException(clause) ??
      findWithout(clause, matches) ??
      findDeniedField(clause);
    if (opposite)
      return {
        kind: isNegated(opposite) === isNegated((clause[0] as Match).term.clause) ? 'word' : 'negation',
        instead: opposite.terms,
      };
    rivalry ??= findMisplaced(clause, matches, strict);
  }
  const otherKind = rivalry ? undefined : findOtherKind(matches);
  if (otherKind) return { kind: 'word', instead: otherKind.terms };
  return rivalry && { kind: rivalry.term.category === 'name' ? 'name' : 'value', instead: rivalry.rival.clause.terms };
}
