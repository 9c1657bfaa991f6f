import { createHash } from 'node:crypto';
import { z } from 'zod';
import { splitSentences } from '../../../text/sentences.js';
import { quoteAll } from '../../builtin/quote-all.js';
import { counted, listed } from '../../evidence/wording.js';
import { verdictSchema } from '../../judged/grade.js';
import { groupsOf } from '../../judged/groups-of.js';
import { keptSchemas } from '../../judged/kept-schemas.js';
import { conversationMaterial, referenceMaterial } from '../../judged/material.js';
import type { Outcome } from '../../metric.js';
import type { Definition } from '../definition.js';
import { bestOf, textsToCompare } from '../inputs.js';
import { averagePrecision, discountedGain } from '../retrieval/ranking-measures.js';
import { type Inquiry, type JudgedSpec, judged } from './judged.js';
import { passagesOf } from './parts.js';
import { ABOUT_QUESTION, askOfEach, ON_EACH_SENTENCE, yesOrNo } from './replies.js';

const OPENING = `You are grading what a search gave a chatbot to answer from. ${ABOUT_QUESTION}`;

const SUFFICIENCY = `${OPENING} Could the whole question be answered from the blocks whose labels start with "context", \
by someone who knows nothing else of the subject? Plain inference and arithmetic are allowed. Text that is only on the \
topic, or that answers one part of several, is not enough.`;

const RECALL = `${OPENING} The sentences are those of the correct answer. For each, say whether the blocks whose labels \
start with "context" state what it says, or let it be plainly inferred. Numbers, names and conditions must agree, and \
your own knowledge is no support. ${ON_EACH_SENTENCE}`;

const RELEVANCE = `${OPENING} The block "sentences" holds what it gave, one numbered sentence to a line. First say in a \
sentence or two what an answer needs. Then list the numbers of the sentences that someone writing the answer would \
use. Leave out those that are merely on the same topic. The list may be empty.`;

const USEFULNESS = `${OPENING} Does the block "passage" hold something that a correct answer needs? Where there is a \
reference, that is the correct answer. Being on the same topic is not enough. First give your reasoning in one \
sentence, and only then the verdict "yes" or "no".`;

const RANKING = `${OPENING} The blocks "passage_1", "passage_2" and so on are in no particular order. First give your \
reasoning in one to three sentences. Then list the numbers of the passages that help to answer the question, each \
once, the most helpful first. Leave out those that do not help.`;

const picked = ({ subject, options }: Inquiry): string[] => passagesOf(subject).slice(0, options.k);

const numbersUpTo = keptSchemas((most: number) =>
  z.object({ reasoning: z.string(), numbers: z.array(z.int().min(1).max(most)) }),
);

async function recall(inquiry: Inquiry): Promise<Outcome> {
  const texts = textsToCompare({ ...inquiry.subject, output: '' });
  if ('skipped' in texts) return texts;
  const outcomes = texts.references.map(async (reference): Promise<Outcome> => {
    const sentences = splitSentences(reference);
    if (sentences.length === 0) return { skipped: 'The reference has no sentence.' };
    const verdicts = await askOfEach(inquiry, RECALL, inquiry.material, sentences);
    const lacking = sentences.filter((_, index) => !verdicts[index]);
    const share = `Supports ${sentences.length - lacking.length} of the reference's ${counted(sentences.length, 'sentence')}`;
    return {
      value: 1 - lacking.length / sentences.length,
      explanation: lacking.length > 0 ? `${share}; not ${quoteAll(lacking)}.` : `${share}.`,
    };
  });
  return bestOf(await Promise.all(outcomes));
}

/** Few enough that a long context is split, where shortening it would hide sentences that still count. */
const SENTENCES_IN_A_CALL = 100;

async function relevance(inquiry: Inquiry): Promise<Outcome> {
  const sentences = picked(inquiry).flatMap(splitSentences);
  if (sentences.length === 0) return { skipped: 'The context has no sentence.' };
  const replies = await Promise.all(
    groupsOf(sentences, SENTENCES_IN_A_CALL).map((some) => {
      const lines = some.map((sentence, index) => `${index + 1}. ${sentence.replace(/\s+/g, ' ')}`);
      const material = { ...conversationMaterial(inquiry.subject), sentences: lines.join('\n') };
      return inquiry.ask({ instructions: RELEVANCE, material, schema: numbersUpTo(some.length) });
    }),
  );
  const needed = replies.reduce((sum, { numbers }) => sum + new Set(numbers).size, 0);
  return {
    value: needed / sentences.length,
    explanation: `The answer needs ${needed} of ${counted(sentences.length, 'sentence')}. ${replies[0]?.reasoning}`,
  };
}

async function pointwise(inquiry: Inquiry): Promise<Outcome> {
  const around = { ...conversationMaterial(inquiry.subject), ...referenceMaterial(inquiry.subject) };
  const replies = await Promise.all(
    picked(inquiry).map((passage) =>
      inquiry.ask({ instructions: USEFULNESS, material: { ...around, passage }, schema: verdictSchema }),
    ),
  );
  const gains = replies.map(({ verdict }) => Number(verdict === 'yes'));
  const ranks = gains.flatMap((gain, index) => (gain ? [String(index + 1)] : []));
  if (ranks.length === 0) return { value: 0, explanation: `Of ${counted(gains.length, 'passage')}, none is useful.` };
  return {
    value: averagePrecision({ gains, expected: ranks.length }),
    explanation: `Of ${counted(gains.length, 'passage')}, the useful ones are at rank ${listed(ranks)}.`,
  };
}

async function listwise(inquiry: Inquiry): Promise<Outcome> {
  const passages = picked(inquiry);
  if (passages.length < 2) return { skipped: 'One passage has no order.' };
  // Judges favour what comes first, so they see an order that owes nothing to the search's.
  const hashes = new Map(passages.map((text) => [text, createHash('sha256').update(text).digest('hex')]));
  const shown = passages.toSorted((a, b) => ((hashes.get(a) ?? '') < (hashes.get(b) ?? '') ? -1 : 1));
  const blocks = Object.fromEntries(shown.map((text, index) => [`passage_${index + 1}`, text]));
  const material = { ...conversationMaterial(inquiry.subject), ...blocks };
  const { numbers } = await inquiry.ask({ instructions: RANKING, material, schema: numbersUpTo(shown.length) });
  const best = [...new Set(numbers)].map((number) => shown[number - 1] as string);
  if (best.length === 0) return { value: 0, explanation: `Of ${passages.length} passages, none helps.` };
  const gainOf = (text: string): number => (best.includes(text) ? best.length - best.indexOf(text) : 0);
  return {
    value: discountedGain(passages.map(gainOf)) / discountedGain(best.map(gainOf)),
    explanation: `The judge would keep the passages at rank ${best.map((text) => passages.indexOf(text) + 1).join(', ')}, in that order, of ${passages.length}.`,
  };
}

const ofContext = (spec: Omit<JudgedSpec, 'shows'>): Definition =>
  judged({
    shows: ['answerable', 'question', 'passages'],
    concern: 'passages',
    options: { k: 'optional' },
    variant: ({ k }) => k?.toString(),
    ...spec,
  });

export const contextMetrics: Definition[] = [
  ofContext({
    name: 'context_sufficiency',
    description: 'Whether the question can be answered from the context.',
    threshold: 1,
    asking: yesOrNo(SUFFICIENCY),
  }),
  ofContext({
    name: 'context_recall',
    description: "The share of the reference's sentences that the context supports.",
    needs: ['reference'],
    calls: '1 for each reference, and for every 20 sentences of it',
    asking: { prompts: [RECALL], measure: recall },
  }),
  ofContext({
    name: 'context_relevance',
    description: "The share of the context's sentences that an answer needs.",
    calls: '1 for every 100 sentences',
    asking: { prompts: [RELEVANCE], measure: relevance },
  }),
  ofContext({
    name: 'context_precision',
    description: 'Whether the useful passages come first: their average precision, with each passage judged alone.',
    calls: '1 for each passage',
    asking: { prompts: [USEFULNESS], measure: pointwise },
  }),
  ofContext({
    name: 'context_ranking',
    description: "The NDCG of the passages' order against the order that the judge gives them, seeing all at once.",
    asking: { prompts: [RANKING], measure: listwise },
  }),
];
