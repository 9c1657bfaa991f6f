import type { Run, Step } from '../../runs/run.js';
import { promptContext } from './prompt-context.js';

/** The passages that reached the step that wrote the answer. Empty where the trace shows none. */
export function answerContext(run: Run): string[] {
  const writer = run.steps.find((step) => step.spanId === run.answerSpanId) ?? run.steps.at(-1);
  if (!writer) return [];
  const handed = textsOf(writer.inputDocuments);
  if (handed.length > 0) return handed;
  const prompted = promptContext(writer, run);
  if (prompted.length > 0) return prompted;

  const before = run.steps.filter((step) => step !== writer && !step.error && step.startNs <= writer.endNs);
  const lastRerank = before.findLast((step) => step.kind === 'rerank');
  return before.filter((step) => !lastRerank || step.startNs >= lastRerank.startNs).flatMap(passagesOf);
}

function passagesOf(step: Step): string[] {
  if (step.documents) return textsOf(step.documents);
  return step.output && ['tool', 'retrieval', 'rerank'].includes(step.kind) ? [step.output] : [];
}

function textsOf(documents: Step['documents']): string[] {
  return (documents ?? []).map((document) => document.text).filter(Boolean);
}
