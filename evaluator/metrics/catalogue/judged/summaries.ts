import type { Definition } from '../definition.js';
import { type Asking, judged } from './judged.js';
import { gradeUpTo, yesOrNo } from './replies.js';

const OPENING = 'You are grading the block "answer", which is a summary.';
const OF_SOURCE = `${OPENING} The block "source" is the text that it summarises, perhaps with the request to do so.`;
const FACTS = `Only the source counts, not what you know. Look for added facts, and for names, numbers, causes and \
degrees of certainty that were changed. Leaving something out is no fault here.`;

const FACTUAL = `${OF_SOURCE} Does everything in the summary follow from the source? ${FACTS}`;

const FACTUAL_GRADE = `${OF_SOURCE} How far does the summary keep to the facts of the source? ${FACTS}
10: all of it follows from the source.
7 to 9: a detail does not, and a reader would not be misled.
4 to 6: something that matters is added or changed.
1 to 3: its main point is invented or reversed.`;

const RELEVANCE = `${OF_SOURCE} Does the summary pick out what matters most in the source, and only that?
5: has every main point, and nothing idle.
4: lacks a lesser point, or has a little padding.
3: lacks a main point, or dwells on side matters.
2: lacks most of the main points.
1: misses what the source is about.`;

const CONSISTENCY = `${OF_SOURCE} Is the summary true to the source? ${FACTS}
5: wholly.
4: but for a small imprecision.
3: but for one statement that the source does not bear out.
2: several statements are not borne out, or one contradicts it.
1: it is mostly invented or contradicted.`;

const FLUENCY = `${OPENING} Are its sentences well written, each taken alone? Look at grammar, spelling, punctuation and \
choice of words, and not at what it says.
5: faultless and natural.
4: a slip or two that do not slow the reader.
3: faults that are noticed, though the sense is clear.
2: faults that obscure the sense in places.
1: hardly readable.`;

const COHERENCE = `${OPENING} Do its sentences make one well-ordered account? Whether it is true does not matter here.
5: each builds on those before it, and every reference is clear.
4: one abrupt turn or unclear reference.
3: can be followed, but reads as a heap of facts.
2: jumps about or repeats itself, so that the thread is lost.
1: has no order, or contradicts itself.`;

const ofSummary = (
  name: string,
  description: string,
  threshold: number,
  asking: Asking,
  withSource = true,
): Definition =>
  judged({ name, description, threshold, asking, shows: withSource ? ['source', 'answer'] : ['answer'] });

export const summaryMetrics: Definition[] = [
  ofSummary('summary_factual', 'Whether all of the summary follows from its source.', 1, yesOrNo(FACTUAL)),
  ofSummary('summary_factual_grade', 'How far it does, from 1 to 10.', 0.66, gradeUpTo(10, FACTUAL_GRADE)),
  ofSummary(
    'summary_relevance',
    "From 1 to 5: it has the source's main points, and only those.",
    0.75,
    gradeUpTo(5, RELEVANCE),
  ),
  ofSummary('summary_consistency', 'From 1 to 5: it is true to its source.', 0.75, gradeUpTo(5, CONSISTENCY)),
  ofSummary('summary_fluency', 'From 1 to 5: its sentences are well written.', 0.75, gradeUpTo(5, FLUENCY), false),
  ofSummary(
    'summary_coherence',
    'From 1 to 5: they make one well-ordered account.',
    0.75,
    gradeUpTo(5, COHERENCE),
    false,
  ),
];
