import type { Run } from '../../runs/run.js';
import { flowOf } from './flow.js';

/**
 * The passages that reached the step that wrote the answer: those in its input or, where that shows none, the output
 * of the last steps before it. Empty where there are none; instructions alone are not context.
 */
export function answerContext(run: Run): string[] {
  return [...new Set(flowOf(run).context.map((passage) => passage.text))].filter(Boolean);
}
