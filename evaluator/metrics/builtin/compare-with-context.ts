import type { AnalysedText } from '../../text/analysed-text.js';
import { claimsOf, type Statement } from '../../text/claims.js';
import { type Contradiction, findContradiction } from '../../text/contradiction.js';
import { followsFrom } from '../../text/derived-values.js';
import { findTerm } from '../../text/find-term.js';
import { fold } from '../../text/fold.js';
import { type Match, matchTerms } from '../../text/match.js';
import { ADVICE } from '../../text/non-claims.js';
import { redirects } from '../../text/refusal.js';
import { isValueOrName } from '../../text/rivals.js';
import { type Quantity, type Term, weightOf } from '../../text/term.js';
import { TermIndex } from '../../text/term-index.js';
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
/** A synonym may not mean quite the same. */
const SYNONYM = 0.8;
/** Text with fewer function words than this is data, such as JSON, and an answer has to put it into its own words. */
const PROSE = 0.15;
const FIRST_PERSON = /^(?:i|my|me)$/;

export function compareWithContext(
  answer: AnalysedText,
  context: TermIndex,
  question: AnalysedText,
): ContextComparison {
  const given = question.terms.flatMap((term) => term.quantity ?? []);
  const claims = checkableClaims(answer).map((statement) => checkClaim(statement, context, question, given));
  const invented = new Map(claims.flatMap((claim) => claim.invented).map((term) => [term.key, term]));
  const names = [...invented.values()].filter((term) => term.category === 'name').length;
  const values = invented.size - names;
  const terms = claims.flatMap((claim) => claim.statement.terms);
  const features = {
    support: supportedShare(claims.flatMap((claim) => claim.matches)),
    weakest: 1 - claims.reduce((most, claim) => Math.max(most, claim.doubt), 0),
    wording: sharedWording(terms, context),
    inventedValues: values / (values + 1),
    inventedNames: names / (names + 1),
    personal: Number(terms.some(({ word, key }) => word.role && FIRST_PERSON.test(word.folded) && !context.has(key))),
  };
  const contradicted = claims.filter((claim) => claim.contradiction).length;
  return { claims, features, fault: contradicted > 0 ? contradicted / claims.length : undefined };
}

function checkableClaims(answer: AnalysedText): Statement[] {
  const { statements } = claimsOf(answer);
  const declined = statements.findIndex(({ kind }) => kind === 'decline');
  const claims = statements.filter((statement, index) => {
    if (statement.kind !== 'claim' || statement.terms.length === 0) return false;
    if (statement.terms.some((term) => term.quantity && !term.quantity.loose)) return true;
    return !(declined >= 0 && index === declined + 1 && redirects(statement)) && !ADVICE.test(fold(statement.text));
  });
  return claims.some(({ terms }) => weightOf(terms) > 0) ? claims : [];
}

/** Adds the claim's supported values to those `given`, for later ones to be worked out from. */
function checkClaim(statement: Statement, context: TermIndex, question: AnalysedText, given: Quantity[]): ClaimCheck {
  const matches = matchTerms(statement.terms, context);
  for (const { term, credit } of matches) if (term.quantity && credit > 0) given.push(term.quantity);
  let weight = 0;
  let unsupported = 0;
  for (const match of matches) {
    const { term } = match;
    if (match.credit === 0)
      match.credit =
        term.quantity && followsFrom(term.quantity, given)
          ? FROM_QUESTION
          : FROM_QUESTION * findTerm(term, question).credit;
    else if (
      match.credit === 1 &&
      !term.category &&
      !term.word.unit &&
      match.places.every((place) => place.word.root !== term.word.root)
    )
      match.credit = SYNONYM;
    weight += term.weight;
    unsupported += term.weight * (1 - match.credit);
  }
  const invented = matches.filter(({ term, credit }) => credit === 0 && isValueOrName(term) && !term.quantity?.loose);
  const contradiction = findContradiction(matches, context, [new TermIndex(statement.terms)], true);
  return {
    statement,
    matches,
    doubt: unsupported / (weight + SLACK),
    invented: invented.map(({ term }) => term),
    contradiction,
  };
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
function sharedWording(terms: Term[], context: TermIndex): number {
  const isProse = context.terms.filter((term) => term.word.role).length >= PROSE * context.terms.length;
  const counted = isProse ? terms : terms.filter((term) => term.weight > 0);
  return counted.length === 0 ? 1 : counted.filter((term) => context.has(term.key)).length / counted.length;
}
