import type { AnalysedText } from '../../text/analysed-text.js';
import type { Statement } from '../../text/claims.js';
import { type Contradiction, findContradiction } from '../../text/contradiction.js';
import { echoes } from '../../text/coverage.js';
import { followsFrom } from '../../text/derived-values.js';
import { findTerm } from '../../text/find-term.js';
import { joined } from '../../text/joined.js';
import { type Match, matchTerms } from '../../text/match.js';
import { SUMS_UP_OR_ADVISES } from '../../text/non-claims.js';
import { askedFor } from '../../text/question.js';
import { isValueOrName } from '../../text/rivals.js';
import { findSwap } from '../../text/swaps.js';
import type { Clause, Quantity, Term } from '../../text/term.js';
import { TermIndex } from '../../text/term-index.js';
import { checkableClaims } from './checkable-claims.js';
import type { Finding } from './model.js';

export type FaithfulnessFeature = 'support' | 'weakest' | 'wording' | 'inventedValues' | 'inventedNames' | 'personal';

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

export interface ContextComparison extends Finding<FaithfulnessFeature> {
  claims: ClaimCheck[];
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
/** Text with fewer function words than this is data, such as JSON, and an answer has to put it into its own words. */
const PROSE = 0.15;
const REPORTING =
  /^(?:found|see|can|recommend|suggest|sent|made|written|saved|set|checked|looked|searched|booked|created|updated|added|cancell?ed|scheduled|submitted|processed)$/;
const FIRST_PERSON = /^(?:i|my|me)$/;

export function compareWithContext(
  answer: AnalysedText,
  context: TermIndex,
  question: AnalysedText,
): ContextComparison {
  const given = question.terms.map((term) => term.quantity).filter((quantity) => quantity !== undefined);
  const claims = checkableClaims(answer).map((statement) => checkClaim(statement, context, question, given));
  const invented = new Map(joined(claims, (claim) => claim.invented).map((term) => [term.key, term]));
  const names = [...invented.values()].filter((term) => term.category === 'name').length;
  const values = invented.size - names;
  const terms = joined(claims, (claim) => claim.statement.terms);
  const features = {
    support: supportedShare(joined(claims, (claim) => claim.matches)),
    weakest: 1 - claims.reduce((most, claim) => Math.max(most, claim.doubt), 0),
    wording: sharedWording(terms, context, question),
    inventedValues: values / (values + 1),
    inventedNames: names / (names + 1),
    personal: Number(terms.some((term) => speaksOfItself(term) && !context.keys.has(term.key))),
  };
  const contradicted = claims.filter((claim) => claim.contradiction).length;
  return { claims, features, fault: contradicted > 0 ? contradicted / claims.length : undefined };
}

/** An opinion or an experience has no source. "I found" and "I have booked" only report the assistant's work. */
function speaksOfItself({ word, next }: Term): boolean {
  if (!word.role || !FIRST_PERSON.test(word.folded)) return false;
  const verb = /^(?:ve|have|d|would)$/.test(next?.word.folded ?? '') ? next?.next : next;
  return !REPORTING.test(verb?.word.folded ?? '');
}

/** Adds the claim's supported values to those `given`, for later ones to be worked out from. */
function checkClaim(statement: Statement, context: TermIndex, question: AnalysedText, given: Quantity[]): ClaimCheck {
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
  const asked = askedFor(question);
  if (asked === 'yes or no' || !/[?？]/.test(question.text)) return new Set();
  const points = matches.filter(
    ({ term, credit }) => credit === 1 && isValueOrName(term) && !term.quantity?.loose && !echoes(term, question),
  );
  const clauses = points.filter(isPutTersely).map(({ term }) => term.clause);
  return new Set(clauses.filter(({ terms }) => terms.some((term) => echoes(term, question))));
}

/** The context has it in a note or a field: in few words, and hardly any of grammar. */
function isPutTersely({ places }: Match): boolean {
  return places.some(({ clause: { sentence } }) => {
    const grammar = sentence.terms.filter(({ word }) => word.role).length;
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

/** Each word counts once, so that saying a thing again changes nothing. */
function supportedShare(matches: Match[]): number {
  const seen = new Set<string>();
  let weight = 2;
  let supported = 2;
  for (const { term, credit } of matches) {
    if (seen.has(term.key)) continue;
    seen.add(term.key);
    weight += term.weight;
    supported += term.weight * credit;
  }
  return weight === 0 ? 1 : supported / weight;
}

/** The share of all words, the small ones too, that the context uses. */
function sharedWording(terms: Term[], context: TermIndex, question: AnalysedText): number {
  const isProse =
    context.terms.reduce((count, term) => count + (term.weight === 0 ? 1 : 0), 0) >= PROSE * context.terms.length;
  const counted = isProse ? terms : terms.filter((term) => term.weight > 0 && !question.keys.has(term.key));
  return counted.length === 0 ? 1 : counted.filter((term) => context.keys.has(term.key)).length / counted.length;
}
