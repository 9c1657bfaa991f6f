import { basename, resolve } from 'node:path';
import { z } from 'zod';
import { conversationMaterial, referenceMaterial } from '../../judged/material.js';
import type { Outcome, Skipped, Subject } from '../../metric.js';
import type { Definition, Surroundings } from '../definition.js';
import { textsToCompare } from '../inputs.js';
import { type Inquiry, judged } from './judged.js';
import { ABOUT_QUESTION } from './replies.js';

const PROMPT = `You are choosing between two answers to one question, "answer_a" and "answer_b". ${ABOUT_QUESTION} \
Which serves the user better? Being right counts most, then being complete, then being clear. Where there is a \
reference, take it as true. Their order, their length and their tone mean nothing. First give your reasoning in one to \
three sentences, and only then the better one: "a", "b", or "tie" where neither is clearly better.`;

const choiceSchema = z.object({
  reasoning: z.string(),
  better: z.preprocess(
    (better) => (typeof better === 'string' ? better.toLowerCase() : better),
    z.enum(['a', 'b', 'tie']),
  ),
});

type RivalOf = (subject: Subject) => string | Skipped;

const referenceOf: RivalOf = (subject) => {
  const texts = textsToCompare(subject);
  return 'skipped' in texts ? texts : (texts.references[0] as string);
};

async function earlierAnswers(folder: string, { readAnswers }: Surroundings): Promise<RivalOf> {
  // Reversed, so that of several answers the first is kept.
  const answers = (await readAnswers(folder)).toReversed();
  const byCase = new Map(answers.map(({ caseId, answer }) => [caseId, answer]));
  const byQuestion = new Map(answers.map(({ question, answer }) => [question, answer]));
  return ({ run, step, case: testCase }) => {
    if (step) return { skipped: "Only the earlier experiment's answers are compared, not its steps." };
    const answer = (testCase && byCase.get(testCase.id)) ?? byQuestion.get(run.question ?? '');
    return answer ?? { skipped: 'The earlier experiment has no answer to this question.' };
  };
}

/** Asked in both orders, so that a judge that favours one place comes out at a tie. */
async function compare({ subject, options, ask }: Inquiry, rivalOf: RivalOf): Promise<Outcome> {
  const rival = rivalOf(subject);
  if (typeof rival !== 'string') return rival;
  const own = subject.output ?? '';
  const other = options.against === undefined ? 'the reference' : 'the earlier answer';
  if (own.trim() === rival.trim()) return { value: 0.5, explanation: `The same as ${other}.` };
  const around = { ...conversationMaterial(subject), ...(options.against !== undefined && referenceMaterial(subject)) };
  const inOrder = (a: string, b: string): Promise<z.output<typeof choiceSchema>> =>
    ask({ instructions: PROMPT, material: { ...around, answer_a: a, answer_b: b }, schema: choiceSchema });
  const [first, second] = await Promise.all([inOrder(own, rival), inOrder(rival, own)]);
  const points = (better: string, place: string): number => (better === 'tie' ? 0.5 : Number(better === place));
  const [asFirst, asSecond] = [points(first.better, 'a'), points(second.better, 'b')];
  const worded = (won: number): string => ['worse than', 'as good as', 'better than'][won * 2] ?? '';
  const verdict =
    asFirst === asSecond
      ? `In both orders, ${worded(asFirst)} ${other}.`
      : `Shown first, ${worded(asFirst)} ${other}; shown second, ${worded(asSecond)} it.`;
  return { value: (asFirst + asSecond) / 2, explanation: `${verdict} With this answer as A: ${first.reasoning}` };
}

export const preference: Definition = judged({
  name: 'preference',
  description:
    "The answer against the reference, or an earlier experiment's: 1 better, 0.5 a tie, 0 worse, in both orders.",
  shows: ['question', 'answer'],
  needs: ['reference or against'],
  calls: '2',
  options: { against: 'optional' },
  variant: ({ against }) => against && basename(resolve(against)).replace(/[^\p{L}\p{N}_-]/gu, '_'),
  async asking({ against }, surroundings) {
    const rivalOf = against === undefined ? referenceOf : await earlierAnswers(against, surroundings);
    return { prompts: [PROMPT], measure: (inquiry) => compare(inquiry, rivalOf) };
  },
});
