import type { AnalysedText } from '../../text/analysed-text.js';
import { analysed, type Passage } from './passages.js';

/** The words of a fact, weighted for looking it up in passages. */
export interface Probe {
  /** A word's place in `weights`. */
  places: Map<string, number>;
  weights: number[];
  /** How much the fact says: the sum of its weights. */
  size: number;
  /** Its words that the question does not give away. */
  news: string[];
  /** The numbers among those. */
  numbers: string[];
}

/** The least support at which a passage holds a fact. People paraphrase a source more than an answer. */
export const HOLDS = 0.4;

const ASKED_WEIGHT = 0.6;
const ANSWERED_WEIGHT = 0.4;
const WITHOUT_ITS_NUMBERS = 0.6;
/** A fact's words must stand together, within about two sentences. */
const LEAST_WINDOW = 25;
/** A fact as short as `Paris` or `20 days` is told from a chance mention by the question's words. */
const SHORT_FACT_WORDS = 2;

/** Given an answer, the probe looks mostly for the part of the fact that the answer lacks. */
export function probeFor(fact: AnalysedText, question: AnalysedText, answer?: AnalysedText): Probe {
  const words = new Map<string, number>();
  for (const { key, weight } of fact.terms) {
    const discount = (question.keys.has(key) ? ASKED_WEIGHT : 1) * (answer?.keys.has(key) ? ANSWERED_WEIGHT : 1);
    if (weight > 0) words.set(key, weight * discount);
  }
  const news = [...words.keys()].filter((key) => !question.keys.has(key));
  const size = sum(words.values());
  if (words.size <= SHORT_FACT_WORDS) {
    const topic = question.terms.filter(({ key, weight }) => weight > 0 && !words.has(key));
    for (const { key } of topic) words.set(key, (size || 1) / 2 / topic.length);
  }
  const total = sum(words.values());
  return {
    places: new Map([...words.keys()].map((key, place) => [key, place])),
    weights: [...words.values()].map((weight) => weight / total),
    size,
    news,
    numbers: news.filter((key) => /\d/.test(key)),
  };
}

/** How much of a fact a passage holds, from 0 to 1. */
export function support(probe: Probe, passage: Passage): number {
  const text = analysed(passage);
  const has = (key: string): boolean => text.keys.has(key);
  const lacksNumbers = probe.numbers.length > 0 && !probe.numbers.some(has);
  const share = Math.max(bestWindow(probe, text), passage.form === 'data' ? shareOfValues(probe, has) : 0);
  return lacksNumbers ? share * WITHOUT_ITS_NUMBERS : share;
}

/** `42` is all that a calculator says of "the product of 6 and 7 is 42". */
function shareOfValues({ news, numbers }: Probe, has: (key: string) => boolean): number {
  const share = (keys: string[]): number => (keys.length === 0 ? 0 : keys.filter(has).length / keys.length);
  return Math.max(share(news), numbers.length === 0 ? 0 : (share(news) + 2 * share(numbers)) / 3);
}

function bestWindow({ places, weights }: Probe, text: AnalysedText): number {
  let anywhere = 0;
  for (const [key, place] of places) if (text.keys.has(key)) anywhere += weights[place] ?? 0;
  const width = Math.max(LEAST_WINDOW, 2 * weights.length);
  if (text.terms.length <= width || anywhere < HOLDS / 2) return anywhere;

  const lastSeen = weights.map(() => Number.NEGATIVE_INFINITY);
  const hits: { at: number; place: number }[] = [];
  let [at, oldest, held, best] = [0, 0, 0, 0];
  for (const { key, weight } of text.terms) {
    if (weight === 0) continue;
    at++;
    const place = places.get(key);
    if (place === undefined) continue;
    for (let hit = hits[oldest]; hit && hit.at <= at - width; hit = hits[++oldest]) {
      if (lastSeen[hit.place] === hit.at) held -= weights[hit.place] ?? 0;
    }
    if ((lastSeen[place] ?? 0) <= at - width) held += weights[place] ?? 0;
    lastSeen[place] = at;
    hits.push({ at, place });
    best = Math.max(best, held);
  }
  return best;
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
