import type { AnalysedText } from '../../text/analysed-text.js';
import { joined } from '../../text/joined.js';
import type { Match } from '../../text/match.js';
import { PROSE, type Term } from '../../text/term.js';
import type { TermIndex } from '../../text/term-index.js';
import { type ClaimCheck, checkClaim } from './check-claim.js';
import { checkableClaims } from './checkable-claims.js';
import type { Finding } from './model.js';

export type FaithfulnessFeature = 'support' | 'weakest' | 'wording' | 'inventedValues' | 'inventedNames' | 'personal';

export interface ContextComparison extends Finding<FaithfulnessFeature> {
  claims: ClaimCheck[];
}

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

/** The share of all words, the small ones too, that the context uses. Data must be put into the answer's own words. */
function sharedWording(terms: Term[], context: TermIndex, question: AnalysedText): number {
  const isProse =
    context.terms.reduce((count, term) => count + (term.weight === 0 ? 1 : 0), 0) >= PROSE * context.terms.length;
  const counted = isProse ? terms : terms.filter((term) => term.weight > 0 && !question.keys.has(term.key));
  return counted.length === 0 ? 1 : counted.filter((term) => context.keys.has(term.key)).length / counted.length;
}
