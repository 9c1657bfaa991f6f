import type { AnalysedText, Term } from '../../text/analysed-text.js';
import { findTerm } from '../../text/find-term.js';
import { heldTogether, type Placed } from './held-together.js';
import { analysed, type Passage } from './passages.js';

interface Sought {
  term: Term;
  /** The weights of a probe add up to 1. */
  weight: number;
  /** The question does not give it away. */
  isNew: boolean;
  isNewNumber: boolean;
  /** It ties this fact, and no other, to the question. */
  isSubject: boolean;
}

type Held = Placed & { word: Sought };

/** The words of a fact, weighted for looking it up in passages. */
export interface Probe {
  sought: Sought[];
  /** How much the fact says, in ordinary words. */
  size: number;
  /** The fact's length in characters. */
  length: number;
  /** How many of its numbers the question does not give away. */
  numbers: number;
}

/** The least support at which a passage holds a fact. People paraphrase a source more than an answer. */
export const HOLDS = 0.45;

/** What is left of a word's weight where the question, another fact or the answer has it too. */
const ASKED_WEIGHT = 0.8;
const SHARED_WEIGHT = 0.6;
const ANSWERED_WEIGHT = 0.4;
/** What is left of a match that has none of the fact's numbers, or none of its subject. */
const WITHOUT_ITS_NUMBERS = 0.6;
const WITHOUT_ITS_SUBJECT = 0.7;
/** A fact that says less than this, such as `Paris`, is told from a chance mention by the question's words. */
const SHORT_FACT = 5;
const MOST_TOPIC = 0.4;
/** What other spellings, units and compounds are likely to add at most to the words that match as they are. */
const MOST_FROM_LIKENESS = 0.3;

interface Beside {
  /** The other facts of the reference. A word that they have too does not tell this one from them. */
  others?: AnalysedText[];
  /** Given an answer, the probe looks mostly for the part of the fact that the answer lacks. */
  answer?: AnalysedText;
}

export function probeFor(fact: AnalysedText, question: AnalysedText, { others = [], answer }: Beside = {}): Probe {
  const sought = contentOf(fact).map((term): Sought => {
    const isNew = !question.keys.has(term.key);
    const isShared = others.some((other) => other.keys.has(term.key));
    const discount =
      (isNew ? 1 : ASKED_WEIGHT) * (isShared ? SHARED_WEIGHT : 1) * (answer?.keys.has(term.key) ? ANSWERED_WEIGHT : 1);
    return {
      term,
      weight: term.weight * discount,
      isNew,
      isNewNumber: isNew && term.quantity?.loose === false,
      isSubject: !isNew && !isShared && term.weight >= 1,
    };
  });
  const size = weightOf(sought);
  // Beside other facts, the question may be about two things, and its words would point at the other one's source.
  const topic =
    size < SHORT_FACT && others.length === 0 ? contentOf(question).filter(({ key }) => !fact.keys.has(key)) : [];
  const topicWeight = Math.min(SHORT_FACT - size, MOST_TOPIC * (size || 1));
  for (const term of topic)
    sought.push({ term, weight: topicWeight / topic.length, isNew: false, isNewNumber: false, isSubject: false });
  const total = weightOf(sought);
  for (const word of sought) word.weight /= total;
  return { sought, size, length: fact.text.length, numbers: sought.filter((word) => word.isNewNumber).length };
}

/** How much of a fact a passage holds, from 0 to 1. One that cannot come near `least` gets only a rough figure. */
export function support(probe: Probe, passage: Passage, least = 0): number {
  const text = analysed(passage);
  let spelt = 0;
  for (const { term, weight } of probe.sought) if (text.withKey(term.key).length > 0) spelt += weight;
  if (spelt + MOST_FROM_LIKENESS < least) return spelt;

  const held: Held[] = [];
  for (const word of probe.sought) {
    const { credit, places } = findTerm(word.term, text);
    if (credit > 0) held.push({ word, weight: word.weight * credit, places });
  }
  const numbersHeld = held.filter(({ word }) => word.isNewNumber).length;
  const offSubject = probe.sought.some((word) => word.isSubject) && !held.some(({ word }) => word.isSubject);
  let share = heldTogether(held, probe.length) * (offSubject ? WITHOUT_ITS_SUBJECT : 1);
  if (passage.form === 'data') {
    // `42` is all that a calculator says of "the product of 6 and 7 is 42".
    const news =
      weightOf(held.filter(({ word }) => word.isNew)) / (weightOf(probe.sought.filter((word) => word.isNew)) || 1);
    share = Math.max(share, news, probe.numbers === 0 ? 0 : (news + (2 * numbersHeld) / probe.numbers) / 3);
  }
  return probe.numbers > 0 && numbersHeld === 0 ? share * WITHOUT_ITS_NUMBERS : share;
}

/** Whether a text has every number that a fact adds to the question. */
export function hasNumbers(probe: Probe, text: AnalysedText): boolean {
  return probe.sought.every((word) => !word.isNewNumber || findTerm(word.term, text).credit > 0);
}

function contentOf({ terms }: AnalysedText): Term[] {
  const seen = new Set<string>();
  return terms.filter(({ key, weight }) => weight > 0 && seen.size < seen.add(key).size);
}

function weightOf(words: { weight: number }[]): number {
  return words.reduce((total, { weight }) => total + weight, 0);
}
