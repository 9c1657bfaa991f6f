import { expectsRefusal } from '../../builtin/inputs.js';
import { answerContext } from '../../evidence/answer-context.js';
import { noOutput } from '../../judged/lacking.js';
import {
  contextMaterial,
  conversationMaterial,
  cutShort,
  type Material,
  numbered,
  referenceMaterial,
} from '../../judged/material.js';
import type { Skipped, Subject } from '../../metric.js';
import type { MetricOptions } from '../options.js';

interface PartReader {
  /** As the reference page words it. */
  need?: string;
  /** A text says why it is lacking. */
  read(subject: Subject, options: MetricOptions): Material | string;
}

const orElse = (material: Material, lacking: string): Material | string =>
  Object.keys(material).length > 0 ? material : lacking;

/** What a judged metric can show the judge. */
const PARTS = {
  question: {
    read: (subject) =>
      subject.run.question === null && !subject.case?.question
        ? 'The trace holds no question.'
        : conversationMaterial(subject),
  },
  answer: {
    read(subject): Material | string {
      const { step, output } = subject;
      if (output === null) return noOutput(subject).skipped;
      const note = `The answer is the output of the step ${JSON.stringify(step?.name)}, not what the user was told.`;
      return step ? { step: note, answer: output } : { answer: output };
    },
  },
  reference: { need: 'reference', read: (subject) => orElse(referenceMaterial(subject), 'There is no reference.') },
  'any reference': { read: referenceMaterial },
  /** What the output should rest on. */
  context: {
    need: 'context',
    read({ run, step }) {
      const context = contextMaterial(run, step);
      return Object.keys(context).length > 0 ? { ...context, ...cutShort(run) } : 'The trace shows no context.';
    },
  },
  'any context': { read: ({ run, step }) => contextMaterial(run, step) },
  /** What was retrieved, where that is the thing to be judged. */
  passages: {
    need: 'context',
    read: (subject, { k }) =>
      orElse(numbered('context', passagesOf(subject).slice(0, k)), 'The trace shows no context.'),
  },
  /** A question that must be declined has no evidence to look for. */
  answerable: { read: (subject) => (expectsRefusal(subject) ? 'The question should be declined.' : {}) },
  /** What a summary was made from. With nothing retrieved, the text came in the user's message. */
  source: {
    need: 'source',
    read({ run, step }) {
      const passages = step ? [step.input ?? ''] : answerContext(run);
      const texts = passages.length > 0 ? passages : [run.question ?? ''];
      const source = texts.join('\n\n').trim();
      if (source === '') return 'The trace does not hold the text that was summarised.';
      const isRequest = run.question !== null && !source.includes(run.question.trim());
      return { ...(isRequest && { request: run.question ?? '' }), source, ...cutShort(run) };
    },
  },
} satisfies Record<string, PartReader>;

export type Part = keyof typeof PARTS;

export function needsOf(parts: Part[]): string[] {
  return parts.flatMap((part) => (PARTS[part] as PartReader).need ?? []);
}

export function materialOf(
  parts: Part[],
  subject: Subject,
  options: MetricOptions,
): { shown: Material } | { lacking: Skipped } {
  const shown: Material = {};
  for (const part of parts) {
    const material = (PARTS[part] as PartReader).read(subject, options);
    if (typeof material === 'string') return { lacking: { skipped: material } };
    Object.assign(shown, material);
  }
  return { shown };
}

/** What reached the answer; of a step, the documents that it returned or else its output. Each once, in order. */
export function passagesOf({ run, step, output }: Subject): string[] {
  const writes = step !== undefined && step.spanId === run.answerSpanId;
  const texts = !step || writes ? answerContext(run) : (step.documents?.map(({ text }) => text) ?? [output ?? '']);
  return [...new Set(texts)].filter((text) => text.trim() !== '');
}
