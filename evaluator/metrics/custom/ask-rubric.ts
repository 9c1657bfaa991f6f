import type { Judge } from '../../judges/judge.js';
import { explained, gradeSchema, measurementOf, verdictSchema } from '../judged/grade.js';
import { conversationMaterial, type Material } from '../judged/material.js';
import { stepMaterial } from '../judged/step-material.js';
import type { Measurement, Subject } from '../metric.js';
import type { Rubric, RubricExample, Scale } from './rubric.js';

const REPLIES: Record<Scale, string> = {
  'yes/no': 'the verdict "yes" or "no"',
  '1-5':
    'a whole score from 1 to 5. Unless the criterion gives its own levels, 1 is not at all, 3 is in part and 5 is fully',
};

function wordFor(grade: RubricExample['grade']): string {
  return typeof grade === 'boolean' ? (grade ? 'yes' : 'no') : String(grade);
}

function written({ question, output, grade, reason }: RubricExample): string {
  return [
    question && `Question: ${question}`,
    `Output: ${output}`,
    reason && `Reasoning: ${reason}`,
    `Grade: ${wordFor(grade)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

type Criterion = Pick<Rubric, 'question' | 'examples'> & { scale: Scale };

function instructionsOf({ question, scale, examples = [] }: Criterion, ofStep: boolean): string {
  const graded = ofStep
    ? 'one step that a chatbot took, shown in the blocks whose labels start with "step"'
    : 'the answer that a chatbot gave, shown in the block "answer"';
  return [
    `You are grading ${graded}. The other blocks are there to help you. Apply the criterion below and no other. ` +
      `First give your reasoning in one to three sentences, and only then ${REPLIES[scale]}.`,
    `## Criterion\n${question}`,
    ...examples.map((example, index) => `## Graded example ${index + 1}\n${written(example)}`),
  ].join('\n\n');
}

/** Has the judge grade the answer, or the step, by one criterion. */
export async function askRubric(
  judge: Judge,
  criterion: Criterion,
  subject: Subject,
  more: Material,
): Promise<Measurement> {
  const { step, output } = subject;
  const graded: Material = step ? { 'step.name': step.name, ...stepMaterial(step, 'step') } : { answer: output ?? '' };
  let shortened = false;
  const question = {
    instructions: instructionsOf(criterion, step !== undefined),
    material: { ...conversationMaterial(subject), ...graded, ...more },
    onShortened: (): void => {
      shortened = true;
    },
  };
  if (criterion.scale === '1-5') {
    return measurementOf(await judge.ask({ ...question, name: 'rubric_grade', schema: gradeSchema }), shortened);
  }
  const { reasoning, verdict } = await judge.ask({ ...question, name: 'rubric_verdict', schema: verdictSchema });
  return { value: verdict === 'yes' ? 1 : 0, explanation: explained(reasoning, shortened) };
}
