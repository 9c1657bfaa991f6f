import { z } from 'zod';
import { OVERALL, PAIRWISE } from '../../results/labels/label.js';

const questionSchema = z.strictObject({
  name: z
    .string()
    .min(1)
    .refine((name) => name !== OVERALL && name !== PAIRWISE, 'Review uses this name itself. Choose another.')
    .describe("What its labels are filed under. A metric's name puts the question in that metric's place."),
  question: z.string().min(1).describe('What people are asked, worded so that yes, or 5, is good.'),
  scale: z.enum(['yes/no', '1-5']).optional().describe('yes/no or 1-5. By default, people may use either.'),
  step: z.string().min(1).optional().describe('The name of the step that it is about. By default, the answer.'),
});

export const reviewSchema = z
  .strictObject({
    questions: z
      .array(questionSchema)
      .refine(
        (questions) => new Set(questions.map(({ name, step }) => `${name}\n${step}`)).size === questions.length,
        'Two questions have the same name. Rename one.',
      )
      .optional()
      .describe('Questions for people, beside the metrics.'),
  })
  .describe('Review in otel-eval view.');
