import type { AnalysedText } from '../../text/analysed-text.js';
import { analyse } from '../../text/analysed-text.js';
import { type Sentence, type Term, weightOf } from '../../text/term.js';
import { analysed, type Passage } from './passages.js';
import { hasNumbers, type Probe, probeFor, support } from './probe.js';

// A reference and its source, or a source and its summary, may share little more than the value.

/** What a sentence adds to the question must be mostly the fact's own words. */
const MOSTLY = 0.6;
const LEAST_ASKED = 2;
const RESTATED = 0.35;

/** Whether a sentence of the passage takes up the question, and goes on with what the fact says. */
export function answersAlike(probe: Probe, passage: Passage, question: AnalysedText): boolean {
  const text = analysed(passage);
  const news = probe.sought.filter(({ isNew }) => isNew);
  const sentences = new Set(news.flatMap(({ term }) => text.withKey(term.key).map(({ clause }) => clause.sentence)));
  const isAsked = ({ key }: Term): boolean => question.keys.has(key);
  const isOfFact = ({ key }: Term): boolean => news.some(({ term }) => term.key === key);
  return [...sentences].some(({ terms }) => {
    const words = terms.filter(({ weight }) => weight > 0);
    if (weightOf(words.filter(isAsked)) < LEAST_ASKED) return false;
    if (probe.numbers > 0) return hasNumbers(probe, analyse(text.quote(terms)));
    const added = words.filter((term) => !isAsked(term));
    return weightOf(added.filter(isOfFact)) >= MOSTLY * weightOf(added);
  });
}

/** Whether a summary is close to the sentence that the fact came from, and has the value that the two share. */
export function restates(probe: Probe, summary: Passage, source: Passage, question: AnalysedText): boolean {
  const said = analysed(summary);
  const sentence = hasNumbers(probe, said) ? sourceSentence(probe, source) : undefined;
  if (sentence === undefined) return false;
  const original = analyse(sentence);
  const shared = probe.sought.filter(({ term, isNew }) => isNew && original.keys.has(term.key));
  const hasValue = probe.numbers > 0 || (shared.length > 0 && shared.every(({ term }) => said.keys.has(term.key)));
  return hasValue && support(probeFor(original, question), summary) >= RESTATED;
}

/** The sentence of a passage that has the most of a fact. */
export function sourceSentence(probe: Probe, passage: Passage): string | undefined {
  const text = analysed(passage);
  const held = new Map<Sentence, number>();
  for (const { term, weight } of probe.sought) {
    for (const sentence of new Set(text.withKey(term.key).map(({ clause }) => clause.sentence))) {
      held.set(sentence, (held.get(sentence) ?? 0) + weight);
    }
  }
  const [best] = [...held].sort((a, b) => b[1] - a[1]);
  return best && text.quote(best[0].terms);
}
