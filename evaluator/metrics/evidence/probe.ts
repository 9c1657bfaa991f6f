import type { AnalysedText, Term } from '../../text/analysed-text.js';
import { findTerm } from '../../text/find-term.js';
import { analysed, type Passage } from './passages.js';

interface Sought {
  term: Term;
  /** The weights of a probe add up to 1. */
  weight: number;
  /** The question does not give it away. */
  isNew: boolean;
}

/** The words of a fact, weighted for looking it up in passages. */
export interface Probe {
  sought: Sought[];
  /** How much the fact says, in ordinary words. */
  size: number;
  /** The fact's length in characters. */
  length: number;
}

/** The least support at which a passage holds a fact. People paraphrase a source more than an answer. */
export const HOLDS = 0.45;

const ASKED_WEIGHT = 0.8;
const ANSWERED_WEIGHT = 0.4;
const WITHOUT_ITS_NUMBERS = 0.6;
/** A fact's words must stand together: in characters, about three sentences, and better still one. */
const WIDE_WINDOW = 300;
const NARROW_WINDOW = 70;
const NARROW_SHARE = 0.7;
/** A fact that says less than this, such as `Paris`, is told from a chance mention by the question's words. */
const SHORT_FACT = 5;
const MOST_TOPIC = 0.4;
/** A word that a text has this often is taken to be near every part of it. */
const EVERYWHERE = 40;

/** Given an answer, the probe looks mostly for the part of the fact that the answer lacks. */
export function probeFor(fact: AnalysedText, question: AnalysedText, answer?: AnalysedText): Probe {
  const sought = contentOf(fact).map((term): Sought => {
    const isNew = !question.keys.has(term.key);
    const discount = (isNew ? 1 : ASKED_WEIGHT) * (answer?.keys.has(term.key) ? ANSWERED_WEIGHT : 1);
    return { term, weight: term.weight * discount, isNew };
  });
  const size = weightOf(sought);
  const topic = size < SHORT_FACT ? contentOf(question).filter(({ key }) => !fact.keys.has(key)) : [];
  const topicWeight = Math.min(SHORT_FACT - size, MOST_TOPIC * (size || 1));
  for (const term of topic) sought.push({ term, weight: topicWeight / topic.length, isNew: false });
  const total = weightOf(sought);
  for (const word of sought) word.weight /= total;
  return { sought, size, length: fact.text.length };
}

/** How much of a fact a passage holds, from 0 to 1. */
export function support(probe: Probe, passage: Passage): number {
  const text = analysed(passage);
  const held: Held[] = [];
  for (const word of probe.sought) {
    const { credit, places } = findTerm(word.term, text);
    if (credit > 0) held.push({ ...word, weight: word.weight * credit, places });
  }
  const numbers = probe.sought.filter(isNewNumber).length;
  const numbersHeld = held.filter(isNewNumber).length;
  let share = together(held, probe.length);
  if (passage.form === 'data') {
    // `42` is all that a calculator says of "the product of 6 and 7 is 42".
    const news =
      weightOf(held.filter(({ isNew }) => isNew)) / (weightOf(probe.sought.filter(({ isNew }) => isNew)) || 1);
    share = Math.max(share, news, numbers === 0 ? 0 : (news + (2 * numbersHeld) / numbers) / 3);
  }
  return numbers > 0 && numbersHeld === 0 ? share * WITHOUT_ITS_NUMBERS : share;
}

/** Whether a text has every number that a fact adds to the question. */
export function hasNumbers(probe: Probe, text: AnalysedText): boolean {
  return probe.sought.every((word) => !isNewNumber(word) || findTerm(word.term, text).credit > 0);
}

type Held = Sought & { places: readonly Term[] };

function together(held: Held[], length: number): number {
  if (held.length <= 1) return weightOf(held);
  const isEverywhere = ({ places }: Held): boolean => places.length === 0 || places.length >= EVERYWHERE;
  const hits = held
    .flatMap((word) => (isEverywhere(word) ? [] : word.places.map(({ start }) => ({ word, start }))))
    .sort((a, b) => a.start - b.start);
  const within = (width: number): number => {
    const counts = new Map<Held, number>();
    let [oldest, weight, best] = [0, 0, 0];
    for (const { word, start } of hits) {
      for (let hit = hits[oldest]; hit && hit.start < start - width; hit = hits[++oldest]) {
        const left = (counts.get(hit.word) ?? 1) - 1;
        counts.set(hit.word, left);
        if (left === 0) weight -= hit.word.weight;
      }
      const count = counts.get(word) ?? 0;
      counts.set(word, count + 1);
      if (count === 0) weight += word.weight;
      best = Math.max(best, weight);
    }
    return best;
  };
  const [narrow, wide] = [within(Math.max(NARROW_WINDOW, 1.5 * length)), within(Math.max(WIDE_WINDOW, 3 * length))];
  return weightOf(held.filter(isEverywhere)) + NARROW_SHARE * narrow + (1 - NARROW_SHARE) * wide;
}

function contentOf({ terms }: AnalysedText): Term[] {
  return [...new Map(terms.filter(({ weight }) => weight > 0).map((term) => [term.key, term])).values()];
}

function isNewNumber({ term, isNew }: Sought): boolean {
  return isNew && term.quantity !== undefined && !term.quantity.loose;
}

function weightOf(words: Sought[]): number {
  return words.reduce((total, { weight }) => total + weight, 0);
}
