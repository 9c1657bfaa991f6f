import { z } from 'zod';
import type { Case } from '../../datasets/case.js';
import type { Judge, JudgeQuestion } from '../../judges/judge.js';
import { numbered } from '../../metrics/judged/material.js';
import { plainTokens } from '../../text/plain-tokens.js';
import type { Assignment } from './assignments.js';
import { backwardsPrompt, SUPPORT_PROMPT, UNANSWERABLE_PROMPT, writingPrompt } from './generation-prompts.js';
import type { Passage } from './read-passages.js';

export type Flaw = 'impossible' | 'unsupported' | 'unclear' | 'onePassageEnough' | 'answerable';

export interface Writer {
  judge: Judge;
  nearest(text: string): Passage[];
  /** Where the judge gives no reply, a stand-in lets the calls that would follow be counted. */
  dryRun?: boolean;
}

/** An unanswerable question is checked against this many more passages than it was written from. */
const NEAREST_PASSAGES = 6;

const draftSchema = z.object({
  possible: z.boolean(),
  quotes: z.array(z.string()),
  question: z.string(),
  reference: z.string(),
});
const checked = { reasoning: z.string(), stands_alone: z.boolean() };
const supportSchema = z.object({ ...checked, supported: z.boolean(), needs_every_passage: z.boolean() });
const unanswerableSchema = z.object({ ...checked, answerable: z.boolean() });
const inputSchema = z.object({ input: z.string().trim().min(1) });

function ask<T>({ judge, dryRun }: Writer, question: JudgeQuestion<T>, standIn: T): Promise<T> {
  return dryRun ? judge.ask(question).catch(() => standIn) : judge.ask(question);
}

const passageMaterial = (passages: Passage[]): Record<string, string> =>
  numbered(
    'passage',
    passages.map(({ text }) => text),
  );

/** One call writes the question, and a second, which is not told how it came about, checks it. */
export async function writeCase({ type, passages, focus }: Assignment, writer: Writer): Promise<Case | Flaw> {
  const contexts = passages.map(({ text }) => text);
  const draft = await ask(
    writer,
    {
      name: 'test_question',
      instructions: writingPrompt(type),
      material: { ...passageMaterial(passages), focus },
      schema: draftSchema,
    },
    { possible: true, quotes: contexts, question: `${type}: ${focus}`, reference: focus },
  );
  const question = draft.question.trim();
  const reference = type === 'unanswerable' ? 'INVALID' : draft.reference.trim();
  if (!draft.possible || !question || !reference) return 'impossible';
  if (type !== 'unanswerable' && !contexts.every((text) => isQuoted(text, draft.quotes))) return 'unsupported';
  const flaw = await (type === 'unanswerable'
    ? checkUnanswerable(question, passages, writer)
    : checkSupport(question, reference, passages, writer));
  return (
    flaw ?? {
      id: '',
      question,
      references: [reference],
      contexts,
      documentIds: [...new Set(passages.map(({ documentId }) => documentId))],
      tags: { type, origin: 'model-made', model: writer.judge.name },
    }
  );
}

/** This check needs no model, so none can wave its own invention through. */
function isQuoted(passage: string, quotes: string[]): boolean {
  const spaced = (text: string): string => ` ${plainTokens(text).join(' ')} `;
  return quotes.some((quote) => quote.trim() !== '' && spaced(passage).includes(spaced(quote)));
}

async function checkSupport(
  question: string,
  reference: string,
  passages: Passage[],
  writer: Writer,
): Promise<Flaw | undefined> {
  const material = { ...passageMaterial(passages), question, reference };
  const verdict = await ask(
    writer,
    { name: 'question_support', instructions: SUPPORT_PROMPT, material, schema: supportSchema },
    { reasoning: '', stands_alone: true, supported: true, needs_every_passage: true },
  );
  if (!verdict.supported) return 'unsupported';
  if (!verdict.stands_alone) return 'unclear';
  return passages.length > 1 && !verdict.needs_every_passage ? 'onePassageEnough' : undefined;
}

async function checkUnanswerable(question: string, passages: Passage[], writer: Writer): Promise<Flaw | undefined> {
  const nearest = [...new Set([...passages, ...writer.nearest(question)])].slice(0, passages.length + NEAREST_PASSAGES);
  const material = { ...passageMaterial(nearest), question };
  const verdict = await ask(
    writer,
    { name: 'question_answerable', instructions: UNANSWERABLE_PROMPT, material, schema: unanswerableSchema },
    { reasoning: '', stands_alone: true, answerable: false },
  );
  if (verdict.answerable) return 'answerable';
  return verdict.stands_alone ? undefined : 'unclear';
}

/** The case asks what a user would type, and its full question becomes the target of the step. */
export async function workBackwards(testCase: Case, step: string, style: string, writer: Writer): Promise<Case> {
  const { question } = testCase;
  const { input } = await ask(
    writer,
    { name: 'step_input', instructions: backwardsPrompt(style), material: { question }, schema: inputSchema },
    { input: question },
  );
  return { ...testCase, question: input, steps: { [step]: question } };
}
