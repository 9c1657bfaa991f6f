import { z } from 'zod';
import { quoteAll } from '../../builtin/quote-all.js';
import { quote } from '../../evidence/wording.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { textsToCompare } from '../inputs.js';
import { type Inquiry, inDryRun, judged } from './judged.js';

const QUESTIONS = `The block "answer" is a chatbot's reply to a question that you are not shown. Write three different \
questions that it would be a direct and full reply to, in its own language. Then say whether it is evasive: whether it \
declines, pleads ignorance or commits to nothing.`;

const questionsSchema = z.object({ questions: z.array(z.string().min(1)).min(1).max(5), evasive: z.boolean() });

/** The cosine of the first text with each of the others. Opposite directions are no worse than unrelated ones. */
async function similarities({ embed }: Inquiry, text: string, others: string[]): Promise<number[]> {
  const [first = [], ...rest] = await embed([text, ...others]);
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);
  return rest.map((other) => {
    const cosine = dot(first, other) / Math.sqrt(dot(first, first) * dot(other, other));
    return Math.min(1, Math.max(0, cosine));
  });
}

async function relevance(inquiry: Inquiry): Promise<Outcome> {
  const { question = '', answer = '' } = inquiry.material;
  if (question.trim() === '') return { skipped: 'The question is empty.' };
  if (answer.trim() === '') return { value: 0, explanation: 'The answer is empty.' };
  const { questions, evasive } = await inquiry
    .ask({ instructions: QUESTIONS, material: { answer }, schema: questionsSchema })
    .catch(inDryRun({ questions: [question, question, question], evasive: false }));
  if (evasive) return { value: 0, explanation: `The answer commits to nothing: ${quote(answer)}.` };
  const cosines = await similarities(inquiry, question, questions);
  return {
    value: cosines.reduce((sum, cosine) => sum + cosine, 0) / cosines.length,
    explanation: `It reads as the answer to ${quoteAll(questions)}.`,
  };
}

async function similarity(inquiry: Inquiry): Promise<Outcome> {
  const texts = textsToCompare(inquiry.subject);
  if ('skipped' in texts) return texts;
  if (texts.output.trim() === '') return { value: 0, explanation: 'The answer is empty.' };
  const cosines = await similarities(inquiry, texts.output, texts.references);
  const value = Math.max(...cosines);
  const nearest = texts.references[cosines.indexOf(value)] ?? '';
  return { value, explanation: `The cosine with ${quote(nearest)} is ${value.toFixed(2)}.` };
}

export const embeddingMetrics: Definition[] = [
  judged({
    name: 'answer_relevance',
    description:
      'The mean cosine of the question with three that the judge writes from the answer alone; 0 if evasive.',
    shows: ['answerable', 'question', 'answer'],
    calls: '1, and 1 for embeddings',
    options: { embeddings: 'required' },
    asking: { prompts: [QUESTIONS], measure: relevance },
  }),
  judged({
    name: 'embedding_similarity',
    concern: 'content',
    description: "The cosine of the answer's embedding with that of the nearest reference.",
    shows: [],
    needs: ['reference'],
    calls: '1 for embeddings',
    options: { embeddings: 'required' },
    asking: { prompts: [], measure: similarity },
  }),
];
