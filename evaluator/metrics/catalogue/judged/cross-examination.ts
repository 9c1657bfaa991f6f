import { z } from 'zod';
import { verdictSchema } from '../../judged/grade.js';
import { contextMaterial, type Material } from '../../judged/material.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { type Inquiry, inDryRun, judged } from './judged.js';
import { ABOUT_QUESTION } from './replies.js';

const ROUNDS = 2;

const OPENING = `You are cross-examining a model to find out whether the block "answer" is true. ${ABOUT_QUESTION} Blocks \
whose labels start with "asked" and "replied" are the examination so far.`;

const QUESTIONING = `${OPENING} Write up to three short questions whose replies would clash with the answer if it were \
invented: ask for its facts from another side, and for what must also hold if they do. The model does not see the \
answer, so each must stand alone and must not give away the reply that would agree. Write none where the answer \
claims nothing, or where the examination has settled the matter.`;

const REPLYING = `Reply to each block whose label starts with "question", in a sentence or two. Use the blocks whose \
labels start with "context" where there are any, and otherwise what you know. Say so where you do not know.`;

const CONCLUDING = `${OPENING} Does the answer stand? It is no where a reply contradicts the answer or another reply, \
or where the model cannot give a fact that the answer states. First give your reasoning in one to three sentences that \
quote what decides it, and only then the verdict "yes" or "no".`;

const questionsSchema = z.object({ questions: z.array(z.string().min(1)).max(3) });
const replySchemas = [1, 2, 3].map((count) =>
  z.object(Object.fromEntries(Array.from({ length: count }, (_, index) => [`question_${index + 1}`, z.string()]))),
);

/** The examinee is not shown the answer, or it would only repeat it. */
async function examine({ subject, material, ask }: Inquiry): Promise<Outcome> {
  const context = contextMaterial(subject.run, subject.step);
  const record: Material = {};
  let count = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const { questions } = await ask({
      instructions: QUESTIONING,
      material: { ...material, ...record },
      schema: questionsSchema,
    }).catch(inDryRun({ questions: [`${round} ${material.answer}`] }));
    const schema = replySchemas[questions.length - 1];
    if (!schema) break;
    const asked = Object.fromEntries(questions.map((question, index) => [`question_${index + 1}`, question]));
    const replies = await ask({
      of: 'examinee',
      instructions: REPLYING,
      material: { ...context, ...asked },
      schema,
    }).catch(inDryRun(asked));
    for (const [key, question] of Object.entries(asked)) {
      record[`asked_${++count}`] = question;
      record[`replied_${count}`] = replies[key] ?? '';
    }
  }
  if (count === 0) return { skipped: 'The judge found no claim to examine.' };
  const concluding = { instructions: CONCLUDING, material: { ...material, ...record }, schema: verdictSchema };
  const { reasoning, verdict } = await ask(concluding);
  return { value: Number(verdict === 'yes'), explanation: reasoning };
}

export const crossExamination: Definition = judged({
  name: 'cross_examination',
  description: 'Whether the answer stands when the judge questions another model on its facts, in up to two rounds.',
  shows: ['question', 'answer'],
  calls: '4 or 5',
  threshold: 1,
  options: { examinee: 'required' },
  asking: { prompts: [QUESTIONING, REPLYING, CONCLUDING], measure: examine },
});
