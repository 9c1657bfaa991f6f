import { type Case, mustBeDeclined } from '../../datasets/case.js';
import type { Run } from '../../runs/run.js';
import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { claimsOf } from '../../text/claims.js';
import { coverage, HOLDS_FACT, heldShare } from '../../text/coverage.js';
import { splitFacts } from '../../text/facts.js';
import { matchTerms } from '../../text/match.js';
import { statedVerdict } from '../../text/question.js';
import type { Term } from '../../text/term.js';
import { isDocument } from './expected-documents.js';
import { flowOf } from './flow.js';
import { holdersOf } from './holders.js';
import type { Passage } from './passages.js';
import { hasNumbers, probeFor } from './probe.js';

/** Something that the answer should rest on, and the passages of a run that hold it. */
export interface Clue {
  /** A fact of the reference, a passage of the case's `contexts`, or one of its `documentIds`. */
  text: string;
  kind: 'fact' | 'document';
  /** How much it says, in content words. */
  size: number;
  /** How well the best passage matches it, from 0 to 1. */
  strength: number;
  /** How much of it the answer holds, from 0 to 1. */
  answered: number;
  inAnswer: boolean;
  /** The model wrote it, in a run where a later step edited the model's text. */
  inDraft?: boolean;
  holders: ReadonlySet<Passage>;
}

const MOST_FACTS = 60;

/** The facts of a case, or its documents where it gives no text or the trace records none. */
export function cluesOf(run: Run, testCase: Case | undefined): Clue[] {
  if (!testCase || mustBeDeclined(testCase)) return [];
  const { passages } = flowOf(run);
  const facts = factsOf(run, testCase, passages);
  const clues = facts.map((fact) => factClue(fact, facts, run, testCase));
  const ids = testCase.documentIds ?? [];
  const onlyIds = passages.some((passage) => !passage.text && ids.some((id) => isDocument(passage, id)));
  const noText = passages.length > 0 && passages.every((passage) => !passage.text);
  if (ids.length === 0 || (facts.length > 0 && !onlyIds && !noText)) return clues;
  return documentClues(run, ids, clues.length > 0 && clues.every((clue) => clue.inAnswer));
}

export function documentClues(run: Run, ids: string[], inAnswer: boolean): Clue[] {
  const { passages } = flowOf(run);
  return ids.map((id) => {
    const holders = new Set(passages.filter((passage) => isDocument(passage, id)));
    const strength = holders.size > 0 ? 1 : 0;
    return { text: id, kind: 'document', size: 1, strength, answered: Number(inAnswer), inAnswer, holders };
  });
}

/** With `lacking`, a passage holds the fact only if it holds the part that the answer left out. */
export function factClue(text: string, facts: string[], run: Run, testCase: Case, lacking = false): Clue {
  const flow = flowOf(run);
  const [fact, question, answer] = [analyse(text), questionOf(run, testCase), analyse(run.answer ?? '')];
  const others = facts.filter((other) => other !== text).map(analyse);
  const probe = probeFor(fact, question, { others, answer: lacking ? answer : undefined });
  const shareIn = (said: AnalysedText): number => {
    const matches = matchTerms(fact.terms, said);
    const own = matches.filter(({ term }) => !others.some((other) => other.keys.has(term.key)));
    return heldShare(own.length > 0 ? own : matches, question);
  };
  const answered = shareIn(answer);
  const inAnswer = answered >= HOLDS_FACT && hasNumbers(probe, answer);
  const draft = flow.editor && analyse(flow.writer?.output ?? '');
  const inDraft = draft && shareIn(draft) >= HOLDS_FACT && hasNumbers(probe, draft);
  const { holders, strength } = holdersOf(probe, flow, testCase, question);
  return { text, kind: 'fact', size: probe.size, strength, answered, inAnswer, inDraft, holders };
}

function questionOf(run: Run, testCase: Case): AnalysedText {
  return analyse(run.question ?? testCase.question);
}

function factsOf(run: Run, testCase: Case, passages: Passage[]): string[] {
  const reference = closestReference(run, testCase, passages);
  const facts = (
    reference === undefined ? (testCase.contexts ?? []) : splitFacts(reference).flatMap(splitValues)
  ).slice(0, MOST_FACTS);
  // "Yes, of course." beside other facts is not something that a document could hold.
  const telling = facts.filter((fact) => {
    const words = analyse(fact).terms.filter((term) => term.weight > 0);
    return words.length > 1 || words.some((term) => /\d/.test(term.key)) || isBareName(fact, words);
  });
  return [...new Set(telling.length > 0 ? telling : facts)];
}

/** A reference that is only values may list them: "Lisbon; 21 degrees". */
function splitValues(fact: string): string[] {
  return fact
    .split(/; |；/)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** "In Lisbon." is an answer to one of two questions. */
function isBareName(fact: string, words: Term[]): boolean {
  const said = analyse(fact);
  if (statedVerdict(said) !== undefined || claimsOf(said).statements[0]?.kind !== 'claim') return false;
  // A common word that is a sentence of its own, such as "Exactly.", is no name.
  return words.some(({ word }) => word.capitalised && !(word.listed && /[.!]$/.test(fact)));
}

/** Any one reference is enough, so the one to follow is the one that the run came closest to. */
function closestReference(run: Run, testCase: Case, passages: Passage[]): string | undefined {
  if (testCase.references.length <= 1) return testCase.references[0];
  const question = questionOf(run, testCase);
  const closeness = (reference: string): number =>
    coverage(analyse(reference), analyse(run.answer ?? ''), question) +
    (passages.length === 0
      ? 0
      : holdersOf(probeFor(analyse(reference), question), flowOf(run), testCase, question).strength);
  return testCase.references
    .map((reference) => ({ reference, closeness: closeness(reference) }))
    .reduce((best, next) => (next.closeness > best.closeness ? next : best)).reference;
}
