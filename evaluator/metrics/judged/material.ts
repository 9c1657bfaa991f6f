import { mustBeDeclined } from '../../datasets/case.js';
import type { Run, Step } from '../../runs/run.js';
import { answerContext } from '../evidence/answer-context.js';
import type { Subject } from '../metric.js';

export type Material = Record<string, string>;

export const NOT_RECORDED = '(not recorded in the trace)';
/** Every turn of a long session with all the turns before it would cost the square of its length. */
const MOST_EARLIER_TURNS = 10;
/** Beyond this, the tags around short passages would outweigh them. */
const MOST_CONTEXT_BLOCKS = 50;

export function numbered(label: string, texts: string[]): Material {
  return Object.fromEntries(texts.map((text, index) => [texts.length === 1 ? label : `${label}_${index + 1}`, text]));
}

/** The question, after the turns that led to it. */
export function conversationMaterial({ run, case: testCase }: Subject): Material {
  const material: Material = {};
  const left = Math.max(0, run.history.length - MOST_EARLIER_TURNS);
  if (left > 0) material.earlier_turns = `(${left} turns before these are left out)`;
  for (const [index, { question, answer }] of run.history.slice(left).entries()) {
    material[`earlier_question_${left + index + 1}`] = question ?? NOT_RECORDED;
    material[`earlier_answer_${left + index + 1}`] = answer ?? NOT_RECORDED;
  }
  material.question = run.question ?? (testCase?.question || NOT_RECORDED);
  return material;
}

/** Empty where nothing is expected. */
export function referenceMaterial({ step, case: testCase, expected }: Subject): Material {
  if (!step && mustBeDeclined(testCase)) {
    return { expected_behaviour: 'The chatbot must decline this question, or say that it cannot answer it.' };
  }
  return numbered(
    'reference',
    expected.filter((text) => text.trim() !== ''),
  );
}

/** What the output should rest on: the passages that reached the writer, or a step's own input. Empty without any. */
export function contextMaterial(run: Run, step?: Step): Material {
  const passages = (step ? [step.input ?? ''] : answerContext(run)).filter((text) => text.trim() !== '');
  return numbered('context', passages.length > MOST_CONTEXT_BLOCKS ? [passages.join('\n\n')] : passages);
}

/** So that a claim is not called unsupported for want of text that the model had and the trace lost. */
export function cutShort({ steps }: Run): Material {
  if (!steps.some(({ truncated }) => truncated)) return {};
  return { note: 'The trace cut some of its content short, so the chatbot may have had more context than is shown.' };
}
