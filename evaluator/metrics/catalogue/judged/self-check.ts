import { analyse } from '../../../text/analysed-text.js';
import { claimsOf } from '../../../text/claims.js';
import { quoteAll } from '../../builtin/quote-all.js';
import { counted } from '../../evidence/wording.js';
import { conversationMaterial } from '../../judged/material.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { type Inquiry, judged } from './judged.js';
import { ABOUT_QUESTION, askOfEach, marksOf, ON_EACH_SENTENCE } from './replies.js';

const PROMPT = `A chatbot was asked one question twice. ${ABOUT_QUESTION} The sentences are from one of its answers, and \
the block "other_answer" is the other. For each sentence, say whether the other answer says the same, in any words. It \
is no where the other answer differs, or is silent on the point. Do not ask which is true. ${ON_EACH_SENTENCE}`;

/** What a model knows comes out the same each time it is asked, and what it invents does not. */
async function measure(inquiry: Inquiry): Promise<Outcome> {
  const { subject } = inquiry;
  const others = subject.otherAnswers ?? [];
  if (others.length === 0) return { skipped: 'No other run answers this question. Set replicas to 2 or more.' };
  const { statements } = claimsOf(analyse(subject.output ?? ''));
  const sentences = statements.flatMap(({ kind, text }) => (kind === 'claim' ? [text] : []));
  if (sentences.length === 0) return { skipped: 'The answer makes no claim.' };
  const verdicts = await Promise.all(
    others.map((other) =>
      askOfEach(inquiry, PROMPT, { ...conversationMaterial(subject), other_answer: other }, sentences),
    ),
  );
  const shares = sentences.map((_, index) => verdicts.filter((each) => each[index]).length / others.length);
  const doubtful = sentences.filter((_, index) => (shares[index] ?? 0) < 0.5);
  const held = `Held against ${counted(others.length, 'other answer')}`;
  return {
    value: shares.reduce((sum, share) => sum + share, 0) / shares.length,
    explanation:
      doubtful.length > 0
        ? `${held}; most do not say ${quoteAll(doubtful)}.`
        : `${held}; at least half bear out each sentence.`,
    marks: marksOf('unsupported', doubtful),
  };
}

export const selfCheck: Definition = judged({
  name: 'self_check',
  description: "The share of other answers to the same question that bear out a sentence, averaged over the answer's.",
  measures: 'run',
  shows: ['question', 'answer'],
  needs: ['replicas'],
  calls: '1 for each other answer, up to 5, and for every 20 sentences',
  asking: { prompts: [PROMPT], measure },
});
