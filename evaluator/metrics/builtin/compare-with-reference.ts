import type { AnalysedText } from '../../text/analysed-text.js';
import { claimsOf } from '../../text/claims.js';
import { echoes, heldShare, newWeight } from '../../text/coverage.js';
import { factsOf } from '../../text/facts.js';
import { joined } from '../../text/joined.js';
import { type Match, matchTerms } from '../../text/match.js';
import { limitsOrDenies } from '../../text/negation.js';
import { type Asked, askedFor, impliedVerdict, statedVerdict } from '../../text/question.js';
import { isValueOrName } from '../../text/rivals.js';
import { isReplaced } from '../../text/swaps.js';
import { weightOf } from '../../text/term.js';
import { TermIndex } from '../../text/term-index.js';
import { checkFact, type FactCheck, isLong, lacksListItem, MOST_MISSING, PRESENT } from './check-fact.js';
import type { Finding } from './model.js';

export type CorrectnessFeature = 'recall' | 'precision' | 'lostNames' | 'replaced';

export interface ReferenceComparison extends Finding<CorrectnessFeature> {
  reference: AnalysedText;
  facts: FactCheck[];
}

/** The share of the recall that goes to what the question asks for: a value, a name, or a yes or no. */
const FOCUS = 0.7;
/** A long reference, or a question as wide as "what is", may expect more than that one thing. */
const WIDE_FOCUS = 0.45;
/** One contradicted fact in this many fails the answer. */
const FACTS_PER_CONTRADICTION = 6;
/** Of a long reference, many facts are only reworded; but not two in three. */
const MOST_MISSING_OF_LONG = 2 / 3;
/** The weight of a few words. */
const BRIEF = 4.5;
/** So many terms after a "yes" say what it is a yes to. */
const OPENING = 50;
const TIME = /^(?:year|month|day|weekday|clock|duration)$/;

export function compareWithReference(
  answer: AnalysedText,
  reference: AnalysedText,
  question: AnalysedText,
): ReferenceComparison {
  const claimed = claimsOf(answer).index;
  const asked = askedFor(question);
  const facts = factsOf(reference).map((terms) => checkFact(terms, claimed, reference, question));
  const matches = joined(facts, (fact) => fact.matches);
  let recall = heldShare(matches, question);

  const focusShare = isLong(reference) || asked === 'thing' ? WIDE_FOCUS : FOCUS;
  const focus = asked === 'thing' && facts.length > 1 ? [] : focusOf(matches, asked, question);
  if (focus.length > 0) {
    recall = focusShare * heldShare(focus) + (1 - focusShare) * recall;
    if (asked !== 'thing') requireOnly(new Set(focus), facts, question);
  }
  const verdicts = compareVerdicts(answer, reference, asked, question);
  if (verdicts === 'differ' && facts[0])
    facts[0].contradiction = { kind: 'negation', instead: answer.sentences[0]?.terms ?? [] };
  if (
    verdicts === 'agree' &&
    (asked === 'yes or no' || reference.terms.length === 1) &&
    keepsToTopic(claimed, reference, question)
  ) {
    recall = focusShare + (1 - focusShare) * recall;
    for (const fact of facts) fact.required = false;
    // Two noes may deny in different words. Two yeses have nothing to deny.
    const bothAffirm = statedVerdict(answer) === true && !facts[0]?.terms.some(limitsOrDenies);
    if (facts[0]?.contradiction?.kind === 'negation' && !bothAffirm) facts[0].contradiction = undefined;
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

function faultIn(facts: FactCheck[], reference: AnalysedText): number | undefined {
  const contradicted = facts.filter((fact) => fact.contradiction).length;
  if (contradicted > 0 && contradicted * FACTS_PER_CONTRADICTION >= facts.length) return contradicted / facts.length;
  const required = facts.filter((fact) => fact.required);
  const missing = required.filter((fact) => fact.missing).length;
  return missing > (isLong(reference) ? MOST_MISSING_OF_LONG : MOST_MISSING) * required.length ? 0 : undefined;
}

/** The values or names of the reference that answer the question, where it asks for one such thing. */
function focusOf(matches: Match[], asked: Asked, question: AnalysedText): Match[] {
  const values = matches.filter(({ term }) => isValueOrName(term) && !echoes(term, question));
  if (asked === 'thing') return values;
  if (asked === 'name') return values.filter(({ term }) => term.category === 'name');
  if (asked === 'time') return values.filter(({ term }) => TIME.test(term.category ?? ''));
  if (asked !== 'amount' && asked !== 'duration') return [];
  const amounts = values.filter(({ term }) => term.quantity && term.category !== 'year' && term.category !== 'day');
  const inAskedUnit = amounts.filter(({ term }) =>
    asked === 'duration' ? term.category === 'duration' : question.keys.has(term.quantity?.unit?.name ?? ''),
  );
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

/** A "yes" that goes on about something else answers another question. */
function keepsToTopic(claimed: TermIndex, reference: AnalysedText, question: AnalysedText): boolean {
  if (weightOf(claimed.terms) <= BRIEF) return true;
  const topic = question.terms.length > 0 ? question : reference;
  // A long answer has a few words of any topic somewhere.
  const opening = claimed.terms.length > OPENING ? new TermIndex(claimed.terms.slice(0, OPENING)) : claimed;
  const takenUp = (text: AnalysedText): number => heldShare(matchTerms(text.terms, opening));
  return topic.terms.length <= 1 || takenUp(topic) + takenUp(reference) >= 0.7;
}

function newWeightOf(matches: Match[], question: AnalysedText): number {
  return matches.reduce((sum, { term }) => sum + newWeight(term, question), 0);
}
