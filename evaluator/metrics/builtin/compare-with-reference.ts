import type { AnalysedText } from '../../text/analysed-text.js';
import { claimsOf } from '../../text/claims.js';
import { echoes, heldShare, newWeight } from '../../text/coverage.js';
import { factsOf } from '../../text/facts.js';
import { type Match, matchTerms } from '../../text/match.js';
import { type Asked, askedFor, impliedVerdict, statedVerdict } from '../../text/question.js';
import { isValueOrName } from '../../text/rivals.js';
import { isReplaced } from '../../text/swaps.js';
import { weightOf } from '../../text/term.js';
import { checkFact, type FactCheck, lacksListItem, MOST_MISSING, PRESENT } from './check-fact.js';
import type { Finding } from './model.js';

export type CorrectnessFeature = 'recall' | 'precision' | 'lostNames' | 'replaced';

export interface ReferenceComparison extends Finding<CorrectnessFeature> {
  reference: AnalysedText;
  facts: FactCheck[];
}

/** The share of the recall that goes to what the question asks for: a value, a name, or a yes or no. */
const FOCUS = 0.7;
/** In a reference of more than some fifty words, a reworded fact cannot be told from a missing one. */
const LONG_REFERENCE = 30;
/** One contradicted fact in this many fails the answer. */
const FACTS_PER_CONTRADICTION = 6;
const TIME = /^(?:year|month|day|weekday|clock|duration)$/;

export function compareWithReference(
  answer: AnalysedText,
  reference: AnalysedText,
  question: AnalysedText,
): ReferenceComparison {
  const claimed = claimsOf(answer).index;
  const asked = askedFor(question);
  const facts = factsOf(reference).map((terms) => checkFact(terms, claimed, reference, question));
  const matches = facts.flatMap((fact) => fact.matches);
  let recall = heldShare(matches, question);

  const focus = focusOf(matches, asked, question);
  if (focus.length > 0) {
    recall = FOCUS * heldShare(focus) + (1 - FOCUS) * recall;
    requireOnly(new Set(focus), facts, question);
  }
  const verdicts = compareVerdicts(answer, reference, asked, question);
  if (verdicts === 'differ' && facts[0])
    facts[0].contradiction = { kind: 'negation', instead: answer.sentences[0]?.terms ?? [] };
  if (verdicts === 'agree' && (asked === 'yes or no' || reference.terms.length === 1)) {
    recall = FOCUS + (1 - FOCUS) * recall;
    for (const fact of facts) fact.missing = false;
    if (facts[0]?.contradiction?.kind === 'negation') facts[0].contradiction = undefined;
  }

  const lost = matches.filter(({ credit }) => credit === 0);
  const shareOf = (part: Match[]): number => newWeightOf(part, question) / (newWeightOf(matches, question) || 1);
  const features = {
    recall,
    precision: heldShare(
      matchTerms(
        claimed.terms.filter((term) => !echoes(term, question)),
        reference,
      ),
    ),
    lostNames: shareOf(lost.filter(({ term }) => term.category === 'name')),
    replaced: shareOf(
      lost.filter(({ term }) => newWeight(term, question) >= 0.5 && isReplaced(term, claimed, reference)),
    ),
  };
  return { reference, facts, features, fault: faultIn(facts, reference) };
}

function faultIn(facts: FactCheck[], reference: AnalysedText): ReferenceComparison['fault'] {
  const contradicted = facts.filter((fact) => fact.contradiction).length;
  if (contradicted > 0 && contradicted * FACTS_PER_CONTRADICTION >= facts.length) return 'contradiction';
  const required = facts.filter((fact) => fact.required);
  const missing = required.filter((fact) => fact.missing).length;
  return missing > MOST_MISSING * required.length && weightOf(reference.terms) <= LONG_REFERENCE
    ? 'incomplete'
    : undefined;
}

/** The values or names of the reference that answer the question, where it asks for one such thing. */
function focusOf(matches: Match[], asked: Asked, question: AnalysedText): Match[] {
  const values = matches.filter(({ term }) => isValueOrName(term) && !echoes(term, question));
  if (asked === 'name') return values.filter(({ term }) => term.category === 'name');
  if (asked === 'time') return values.filter(({ term }) => TIME.test(term.category ?? ''));
  if (asked !== 'amount') return [];
  const amounts = values.filter(({ term }) => term.quantity && term.category !== 'year' && term.category !== 'day');
  const inAskedUnit = amounts.filter(({ term }) => question.withKey(term.quantity?.unit?.name ?? '').length > 0);
  return inAskedUnit.length > 0 ? inAskedUnit : amounts;
}

function requireOnly(focus: Set<Match>, facts: FactCheck[], question: AnalysedText): void {
  for (const fact of facts) {
    const asked = fact.matches.filter((match) => focus.has(match));
    fact.required = asked.length > 0;
    if (fact.required) fact.missing = heldShare(asked) < PRESENT || lacksListItem(asked, question);
  }
}

function compareVerdicts(
  answer: AnalysedText,
  reference: AnalysedText,
  asked: Asked,
  question: AnalysedText,
): 'agree' | 'differ' | undefined {
  let [given, expected] = [statedVerdict(answer), statedVerdict(reference)];
  const stated = given !== undefined || expected !== undefined;
  if (asked === 'yes or no') {
    given ??= impliedVerdict(claimsOf(answer).index, question);
    expected ??= impliedVerdict(reference, question);
  }
  if (given === undefined || expected === undefined) return undefined;
  if (given === expected) return 'agree';
  return stated ? 'differ' : undefined;
}

function newWeightOf(matches: Match[], question: AnalysedText): number {
  return matches.reduce((sum, { term }) => sum + newWeight(term, question), 0);
}
