import type { Case } from '../../datasets/case.js';
import type { Document, Step } from '../../runs/run.js';
import { type Material, NOT_RECORDED } from './material.js';

/** The steps on each side of those being graded that the outline shows. */
const OUTLINE_MARGIN = 20;

export const stepKey = (index: number): string => `step_${index + 1}`;

export function hasResult({ output, documents, toolCalls, error }: Step): boolean {
  return output !== null || documents !== undefined || Boolean(toolCalls?.length) || error !== undefined;
}

function holdsInOrder(text: string, parts: string[]): boolean {
  let at = 0;
  return parts.every((part) => {
    at = text.indexOf(part, at);
    return at >= 0;
  });
}

/** The documents, unless the text has them all already. */
function documentsBeyond(text: string | null, documents: Document[] | undefined): string | undefined {
  if (documents?.length === 0) return text ? undefined : '(no documents)';
  if (!documents) return undefined;
  const plain = documents.map(({ text: own, id = '' }) => own || id);
  const escaped = plain.map((own) => JSON.stringify(own).slice(1, -1));
  if (text !== null && (holdsInOrder(text, plain) || holdsInOrder(text, escaped))) return undefined;
  return documents
    .map(({ id, source, text: own }, index) => `${index + 1}. (${source ?? id ?? 'no id'}) ${own}`)
    .join('\n');
}

/** What a step was given and what came of it, labelled `<key>.input` and so on. */
export function stepMaterial(step: Step, key: string, testCase?: Case): Material {
  const { input, output, error, toolCalls } = step;
  const calls = toolCalls?.map(({ name, arguments: given }) => ({ name, arguments: given }));
  const result = {
    output: output ?? undefined,
    documents: documentsBeyond(output, step.documents),
    tool_calls: calls?.some(({ name }) => !output?.includes(name)) ? JSON.stringify(calls) : undefined,
    error: error && [error.type, error.message].filter(Boolean).join(': '),
  };
  const parts = {
    input: input ?? (step.toolArguments === undefined ? NOT_RECORDED : JSON.stringify(step.toolArguments)),
    input_documents: documentsBeyond(input, step.inputDocuments),
    ...result,
    note: step.truncated ? 'The trace cut this content short, so what is absent from it proves nothing.' : undefined,
    expected: testCase?.steps && Object.hasOwn(testCase.steps, step.name) ? testCase.steps[step.name] : undefined,
  };
  return Object.fromEntries(
    Object.entries(parts).flatMap(([part, text]) => (text === undefined ? [] : [[`${key}.${part}`, text]])),
  );
}

/** A line for each step from `first` to `last`, and for those near them. */
export function outline(steps: Step[], first: number, last: number): string {
  const from = Math.max(0, first - OUTLINE_MARGIN);
  const shown = steps.slice(from, last + 1 + OUTLINE_MARGIN);
  const keys = new Map(shown.map(({ spanId }, offset) => [spanId, stepKey(from + offset)]));
  const lines = shown.map(({ name, kind, toolName, parentSpanId = '' }, offset) => {
    const tool = toolName === undefined ? '' : ` ${JSON.stringify(toolName)}`;
    const inside = keys.has(parentSpanId) ? `, inside ${keys.get(parentSpanId)}` : '';
    return `${stepKey(from + offset)}: ${JSON.stringify(name)} (${kind}${tool}${inside})`;
  });
  return [...lines, ...(shown.length < steps.length ? [`(${steps.length} steps in all)`] : [])].join('\n');
}
