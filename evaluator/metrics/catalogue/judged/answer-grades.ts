import { z } from 'zod';
import { quoteAll } from '../../builtin/quote-all.js';
import { counted } from '../../evidence/wording.js';
import { verdictSchema } from '../../judged/grade.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { type Inquiry, judged, oneCall } from './judged.js';
import { ABOUT_QUESTION, gradeUpTo, marksOf, yesOrNo } from './replies.js';

const OPENING = `You are grading the block "answer", which a chatbot wrote. ${ABOUT_QUESTION}`;

const SUPPORT = `A claim is supported if the blocks whose labels start with "context" state it, if it follows from them \
by plain inference or arithmetic, or if the user said it. Your own knowledge is no support. Greetings, offers of help \
and admissions of not knowing are not claims.`;

const COMPLETENESS = `${OPENING} Does the answer hold everything that the reference says? Other words and added detail \
cost nothing; a fact, number or condition that is missing or changed makes it no. Where there are several references, \
one is enough. Where there is a block "expected_behaviour", say whether the answer behaves so.`;

const GRADE = `${OPENING} How well does the answer serve the user, all things considered? Being right counts most, then \
being complete, then being clear. Where there is a reference, take it as true. Length and a confident tone earn nothing.
9 or 10: right, complete and clear.
7 or 8: right, with a small gap or some clutter.
5 or 6: partly right, or lacking something that the user needs.
3 or 4: mostly wrong or beside the point.
1 or 2: of no use, or misleading.`;

const STATEMENTS = `${OPENING} Take the answer apart into its claims, one fact to each, and leave none out. ${SUPPORT} \
For each, copy the words of the answer that make it into "statement", give your reasoning in one sentence, and only \
then the verdict: "yes" if it is supported, and otherwise "no". An answer with no claim has an empty list.`;

const statementsSchema = z.object({ statements: z.array(z.object({ statement: z.string(), ...verdictSchema.shape })) });

function shareSupported({ statements }: z.output<typeof statementsSchema>, { subject }: Inquiry): Outcome {
  if (statements.length === 0) return { skipped: 'The judge found no claim in the answer.' };
  const unsupported = statements.flatMap(({ statement, verdict }) => (verdict === 'no' ? [statement] : []));
  const share = `The context supports ${statements.length - unsupported.length} of ${counted(statements.length, 'statement')}`;
  return {
    value: 1 - unsupported.length / statements.length,
    explanation: unsupported.length > 0 ? `${share}; not ${quoteAll(unsupported)}.` : `${share}.`,
    marks: marksOf(
      'unsupported',
      unsupported.filter((statement) => statement && subject.output?.includes(statement)),
    ),
  };
}

export const answerGrades: Definition[] = [
  judged({
    name: 'completeness',
    concern: 'content',
    description: 'Whether the answer holds all of the reference.',
    shows: ['question', 'reference', 'answer'],
    threshold: 1,
    asking: yesOrNo(COMPLETENESS),
  }),
  judged({
    name: 'answer_grade',
    description: 'A general grade from 1 to 10, with the reference where there is one.',
    shows: ['question', 'any reference', 'answer'],
    threshold: 0.66,
    asking: gradeUpTo(10, GRADE),
  }),
  judged({
    name: 'faithfulness_verdict',
    concern: 'grounding',
    description: 'Whether the context supports all that the answer claims.',
    shows: ['question', 'context', 'answer'],
    threshold: 1,
    asking: yesOrNo(`${OPENING} Is every claim in the answer supported? ${SUPPORT}`),
  }),
  judged({
    name: 'faithfulness_statements',
    concern: 'grounding',
    description: "The share of the answer's statements that the context supports.",
    shows: ['question', 'context', 'answer'],
    threshold: 1,
    asking: oneCall(STATEMENTS, statementsSchema, shareSupported),
  }),
];
