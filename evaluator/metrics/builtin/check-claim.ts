import type { AnalysedText } from '../../text/analysed-text.js';
import type { Statement } from '../../text/claims.js';
import { type Contradiction, findContradiction } from '../../text/contradiction.js';
import { echoes } from '../../text/coverage.js';
import { followsFrom } from '../../text/derived-values.js';
import { findTerm } from '../../text/find-term.js';
import { type Match, matchTerms } from '../../text/match.js';
import { SUMS_UP_OR_ADVISES } from '../../text/non-claims.js';
import { askedFor } from '../../text/question.js';
import { isValueOrName } from '../../text/rivals.js';
import { findSwap } from '../../text/swaps.js';
import { type Clause, grammarWords, PROSE, type Quantity, type Term } from '../../text/term.js';
import { TermIndex } from '../../text/term-index.js';

/** One sentence of the answer, looked for in the context. */
export interface ClaimCheck {
  statement: Statement;
  /** With the credit for what the question or arithmetic supplies. */
  matches: Match[];
  /** The share of it that has no source. */
  doubt: number;
  /** Its values and names that have no source. */
  invented: Term[];
  contradiction?: Contradiction;
}

/** A word that the user supplied is not made up, though the context does not confirm it. */
const FROM_QUESTION = 0.8;
/** Added to a sentence's weight, so that one odd word in a short sentence does not condemn it. */
const SLACK = 4;
/** A summary or a piece of advice is in the writer's own words, so a new word says less against it. */
const FREELY_WORDED = 0.5;
/** A note or a tool gives a bare value, and it takes some words to make a sentence of it. */
const AROUND_ANSWER = 0.5;
/** A synonym may not mean quite the same. */
const SYNONYM = 0.8;

/** Adds the claim's supported values to those `given`, for later ones to be worked out from. */
export function checkClaim(
  statement: Statement,
  context: TermIndex,
  question: AnalysedText,
  given: Quantity[],
): ClaimCheck {
  const matches = matchTerms(statement.terms, context);
  for (const { term, credit } of matches) if (term.quantity && credit > 0) given.push(term.quantity);
  const answering = clausesThatAnswer(matches, question);
  const isFreelyWorded = SUMS_UP_OR_ADVISES.test(statement.text);
  let weight = 0;
  let unsupported = 0;
  for (const match of matches) {
    const { term } = match;
    if (match.credit === 0)
      match.credit =
        term.quantity && followsFrom(term.quantity, given)
          ? FROM_QUESTION
          : ownWordCredit(term, question, answering.has(term.clause));
    else if (
      match.credit === 1 &&
      !term.category &&
      !term.word.unit &&
      match.places.every((place) => place.word.root !== term.word.root)
    )
      match.credit = SYNONYM;
    weight += term.weight;
    unsupported += term.weight * (1 - match.credit) * (isFreelyWorded && !isValueOrName(term) ? FREELY_WORDED : 1);
  }
  const invented = matches.filter(({ term, credit }) => credit === 0 && isValueOrName(term) && !term.quantity?.loose);
  const known = [new TermIndex(statement.terms)];
  const contradiction = findContradiction(matches, context, known, true) ?? swappedNoun(matches, known);
  return {
    statement,
    matches,
    doubt: unsupported / (weight + SLACK),
    invented: invented.map(({ term }) => term),
    contradiction,
  };
}

/** The clauses that take up the question's words, and give them a value or a name from the context. */
function clausesThatAnswer(matches: Match[], question: AnalysedText): Set<Clause> {
  const lacksWords = matches.some(({ credit }) => credit === 0);
  if (!lacksWords || !/[?？]/.test(question.text) || askedFor(question) === 'yes or no') return new Set();
  const points = matches.filter(
    ({ term, credit }) => credit === 1 && isValueOrName(term) && !term.quantity?.loose && !echoes(term, question),
  );
  const clauses = points.filter(isPutTersely).map(({ term }) => term.clause);
  return new Set(clauses.filter(({ terms }) => terms.some((term) => echoes(term, question))));
}

/** The context has it in a note or a field: in few words, and hardly any of grammar. */
function isPutTersely({ places }: Match): boolean {
  return places.some(({ clause: { sentence } }) => {
    const grammar = grammarWords(sentence.terms);
    return grammar <= 1 || grammar < PROSE * sentence.terms.length;
  });
}

/** The credit of a word that the context lacks. */
function ownWordCredit(term: Term, question: AnalysedText, isAroundAnswer: boolean): number {
  const asked = findTerm(term, question).credit;
  if (!isAroundAnswer) return FROM_QUESTION * asked;
  return isValueOrName(term) ? asked : Math.max(asked, AROUND_ANSWER);
}

/** A reworded sentence often has a new verb or adjective, but a copy that differs in one thing names another thing. */
function swappedNoun(matches: Match[], known: TermIndex[]): Contradiction | undefined {
  const swap = findSwap(matches, known, 5);
  const isThing = (term: Term): boolean =>
    term.weight >= 1 && (term.next?.weight ?? 0) === 0 && /^(?:an?|the)$/.test(term.previous?.word.folded ?? '');
  return swap && isThing(swap.term) && isThing(swap.rival)
    ? { kind: 'word', instead: swap.rival.clause.terms }
    : undefined;
}
