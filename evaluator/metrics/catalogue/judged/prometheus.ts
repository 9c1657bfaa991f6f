import type { Definition } from '../definition.js';
import { variantOf } from '../variant.js';
import { freeTextReply, joined } from './free-text.js';
import { type Asking, judged } from './judged.js';

/** The headings, the rubric's layout and the `[RESULT]` mark are those that the models were tuned on. */
const TASK = `###Task Description:
Below are an instruction, a response to it and a score rubric, and perhaps a reference answer that would score 5. Say \
in your feedback how the response measures up to the rubric, and to nothing else. Then give the score that the rubric \
assigns to it, a whole number from 1 to 5. Write nothing but this:
Feedback: (your feedback) [RESULT] (the number)`;

const RESULT = /\[RESULT\][\s:*([]{0,8}(?:score:?\s)?(\d+(?:\.\d+)?)/gi;
/** The first models of the family end so. */
const OVERALL = /overall score is[\s:*]{1,4}(\d+(?:\.\d+)?)/gi;

const replySchema = freeTextReply((text) => {
  const marked = [...text.matchAll(RESULT)];
  const found = marked.length > 0 ? marked : [...text.matchAll(OVERALL)];
  const [score, another] = new Set(found.map((match) => Number(match[1])));
  if (score === undefined) return 'it does not end with [RESULT] and a score';
  // One of the two may be quoted from the judged text, and nothing tells which.
  if (another !== undefined) return 'it gives several scores that differ';
  if (![1, 2, 3, 4, 5].includes(score)) return 'the score is not a whole number from 1 to 5';
  const feedback = text.slice(0, marked[0]?.index).replace(/^\s*(?:###\s*)?Feedback:/i, '');
  return { score, feedback: feedback.trim() || 'The judge gave no feedback.' };
});

function asking(criterion: string, levels: string[]): Asking {
  const rubric = levels.map((level, index) => `Score ${index + 1}: ${level}`).join('\n');
  const closing = `###Score Rubrics:\n[${criterion}]\n${rubric}\n\n###Feedback:`;
  return {
    prompts: [TASK, closing],
    async measure({ material: shown, ask }) {
      const reference = shown.reference ?? shown.reference_1 ?? shown.expected_behaviour;
      const material = {
        'The instruction to evaluate': joined(shown, 'earlier', 'question', 'context'),
        'Response to evaluate': shown.answer ?? '',
        ...(reference !== undefined && { 'Reference Answer (Score 5)': reference }),
      };
      const { score, feedback } = await ask({
        instructions: TASK,
        material,
        freeText: { closing },
        schema: replySchema,
      });
      return { value: (score - 1) / 4, raw: score, explanation: feedback };
    },
  };
}

export const prometheus: Definition = judged({
  name: 'prometheus',
  description: 'Your rubric, with a description for each score from 1 to 5, in the format of Prometheus-style models.',
  shows: ['question', 'any context', 'any reference', 'answer'],
  threshold: 0.75,
  options: { criterion: 'required', levels: 'required' },
  variant: ({ criterion, levels }) => variantOf({ criterion, levels }),
  asking: ({ criterion = '', levels = [] }) => asking(criterion, levels),
});
