import { z } from 'zod';
import { verdictSchema, wholeFromOneTo } from '../../judged/grade.js';
import { groupsOf } from '../../judged/groups-of.js';
import { keptSchemas } from '../../judged/kept-schemas.js';
import type { Material } from '../../judged/material.js';
import type { Mark } from '../../score.js';
import { type Asking, type Inquiry, oneCall } from './judged.js';

const REASONING = 'First give your reasoning in one to three sentences that point to the words that decide it';
/** The verdicts on more would not fit the default token cap. */
const MOST_IN_A_CALL = 20;

export const ABOUT_QUESTION =
  'The block "question" is what the user asked, after any blocks whose labels start with "earlier".';

export function yesOrNo(criterion: string): Asking {
  return oneCall(`${criterion}\n\n${REASONING}, and only then the verdict "yes" or "no".`, verdictSchema, (reply) => ({
    value: Number(reply.verdict === 'yes'),
    explanation: reply.reasoning,
  }));
}

export function gradeUpTo(top: 5 | 10, criterion: string): Asking {
  return oneCall(
    `${criterion}\n\n${REASONING}, and only then a whole score from 1 to ${top}.`,
    z.object({ reasoning: z.string(), score: wholeFromOneTo(top) }),
    ({ reasoning, score }) => ({ value: (score - 1) / (top - 1), raw: score, explanation: reasoning }),
  );
}

export const ON_EACH_SENTENCE =
  'The reply has an entry for each block whose label starts with "sentence". In each, first give your reasoning in ' +
  'one sentence, and only then the verdict "yes" or "no".';

const verdictsOn = keptSchemas((keys: string[]) =>
  z.object(Object.fromEntries(keys.map((key) => [key, verdictSchema]))),
);

/** Whether the judge says yes to each. A key for each, where a list would let a constrained model leave one out. */
export async function askOfEach(
  { ask }: Inquiry,
  instructions: string,
  material: Material,
  sentences: string[],
): Promise<boolean[]> {
  const groups = groupsOf(sentences, MOST_IN_A_CALL).map(async (some) => {
    const blocks = Object.fromEntries(some.map((sentence, index) => [`sentence_${index + 1}`, sentence]));
    const keys = Object.keys(blocks);
    const reply = await ask({ instructions, material: { ...material, ...blocks }, schema: verdictsOn(keys) });
    return keys.map((key) => reply[key]?.verdict === 'yes');
  });
  return (await Promise.all(groups)).flat();
}

export function marksOf(kind: Mark['kind'], texts: string[]): Mark[] {
  return texts.map((text) => ({ kind, text }));
}
