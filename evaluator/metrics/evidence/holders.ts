import type { Case } from '../../datasets/case.js';
import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { splitSentences } from '../../text/sentences.js';
import { isDocument } from './expected-documents.js';
import type { Flow } from './flow.js';
import { answersAlike, restates } from './free-wording.js';
import type { Passage } from './passages.js';
import { HOLDS, type Probe, probeFor, support } from './probe.js';

/** A passage that matches a fact this much worse than the best one is only on the same subject. */
const NEAR_BEST = 0.8;
/** Rewording costs some of the match without losing the fact. */
const NEAR_BEST_REWORDED = 0.45;
/** Where the case names its sources, this little support ties a fact to one of them. */
const FAINT = 0.1;
/** The strength of a match that rests on the question's words, and not the fact's. */
const FREELY_WORDED = 0.6;

/** The passages that hold a fact, and how well the best of them matches it. */
export function holdersOf(
  probe: Probe,
  flow: Flow,
  testCase: Case,
  question: AnalysedText,
): { holders: Set<Passage>; strength: number } {
  const passages = flow.passages.filter((passage) => passage.text);
  const source = sourceProbe(probe, testCase, question);
  const byText = new Map<string, number>();
  const hinted = source !== undefined || testCase.documentIds !== undefined;
  let least = HOLDS;
  const supports = passages.map((passage) => {
    let share = byText.get(passage.text);
    if (share === undefined) {
      share = support(probe, passage, hinted || passage.form ? 0 : least);
      least = Math.max(least, NEAR_BEST * share);
      // The source's own words are known, so half a match is no match, unless the passage is a rewording.
      if (source) share = Math.max(share, support(source, passage)) ** (passage.form ? 1 : 2);
      byText.set(passage.text, share);
    }
    return { passage, share };
  });
  if (testCase.documentIds?.length) favourExpected(supports, testCase.documentIds);

  const best = supports.reduce((most, { share }) => Math.max(most, share), 0);
  const holders = new Set(
    best >= HOLDS
      ? supports.filter(({ share }) => share >= NEAR_BEST * best).map(({ passage }) => passage)
      : passages.filter((passage) => !hinted && answersAlike(probe, passage, question)),
  );
  if (holders.size === 0) return { holders, strength: best };
  const strength = best >= HOLDS ? best : FREELY_WORDED;
  const ids = new Set([...holders].map(({ id }) => id));
  const leastReworded = Math.max(NEAR_BEST_REWORDED * strength, NEAR_BEST * HOLDS);
  const summaries = new Set(
    flow.stages.filter(({ step }) => step.kind === 'llm' && !step.documents).flatMap(({ output = [] }) => output),
  );
  const original = [...holders].at(-1) as Passage;
  for (const { passage, share } of supports) {
    // A document cannot gain a fact by being reworded.
    const couldHold = passage.form === 'rewritten' && (passage.id === undefined || ids.has(passage.id));
    if (couldHold && share >= leastReworded) holders.add(passage);
    const mayRestate = !holders.has(passage) && (couldHold || summaries.has(passage));
    if (mayRestate && restates(probe, passage, original, question)) holders.add(passage);
  }
  return { holders, strength };
}

/** The sentence of the case's `contexts` that a fact rests on. */
function sourceProbe(probe: Probe, testCase: Case, question: AnalysedText): Probe | undefined {
  if (!testCase.contexts?.length || testCase.references.length === 0) return undefined;
  const asked = probeFor(question, analyse(''));
  let best: { text: string; share: number } | undefined;
  for (const text of testCase.contexts.flatMap(splitSentences)) {
    const share = support(probe, { text }) + FAINT * support(asked, { text });
    if (!best || share > best.share) best = { text, share };
  }
  return best && probeFor(analyse(best.text), question);
}

/** A fact is in one of the documents that the case names, however freely the reference words it. */
function favourExpected(supports: { passage: Passage; share: number }[], ids: string[]): void {
  const expected = supports.filter(({ passage }) => ids.some((id) => isDocument(passage, id)));
  const allFound = ids.every((id) => expected.some(({ passage }) => isDocument(passage, id)));
  const best = expected.reduce((most, { share }) => Math.max(most, share), 0);
  const texts = new Set(expected.map(({ passage }) => passage.text));
  for (const entry of supports) {
    if (!texts.has(entry.passage.text)) {
      if (entry.passage.name !== undefined && entry.share < NEAR_BEST) entry.share **= 3;
    } else if (allFound && best < HOLDS && entry.share === best) entry.share = HOLDS;
  }
}
