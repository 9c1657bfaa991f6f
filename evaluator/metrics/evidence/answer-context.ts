import type { Run } from '../../runs/run.js';
import { flowOf } from './flow.js';

/**
 * The passages that reached the step that wrote the answer: those in its input or, where that shows none, the output
 * of the last steps before it. Empty where there are none; instructions alone are not context.
 */
export function answerContext(run: Run): string[] {
  return [...new Set(flowOf(run).context.map((passage) => passage.text))].filter(Boolean);
}

/** Whether the writer may have been given more than the trace shows, so that what the context lacks proves nothing. */
export function hasUnseenContext(run: Run): boolean {
  const { contextRecorded, context, stages } = flowOf(run);
  if (context.some((passage) => !passage.text)) return true;
  return !contextRecorded && stages.some(({ consumers, output }) => consumers.length === 0 && output === undefined);
}
