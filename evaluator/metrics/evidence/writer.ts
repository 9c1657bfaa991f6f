import type { Run, Step } from '../../runs/run.js';
import { drawsOn } from './draws-on.js';
import type { StepTree } from './step-tree.js';

const MOSTLY = 0.8;

/**
 * The step that wrote the answer. That is the model, even where a parser, a guardrail or a `final_answer` tool
 * had the last word, as long as the answer is still the model's text.
 */
export function findWriter(run: Run, tree: StepTree): Step | undefined {
  const last = tree.byId(run.answerSpanId);
  if (!last) return tree.finished.findLast((step) => step.kind === 'llm' && !step.documents);
  if (last.kind === 'llm') return last;

  const models = tree.finished.filter((step) => step.kind === 'llm' && !step.error && tree.couldFeed(step, last));
  const drafted = models.slice(-3).findLast((model) => isDraftOf(run.answer, model));
  if (drafted) return drafted;
  const lastInside = tree.descendantsOf(last).at(-1);
  return lastInside?.kind === 'llm' && lastInside.output === null ? lastInside : last;
}

/** Taking the answer out of JSON, or from behind the model's reasoning, is not editing it. */
export function findEditor(run: Run, tree: StepTree, writer: Step | undefined): Step | undefined {
  const last = tree.byId(run.answerSpanId);
  if (!writer?.output || last === writer || writer.output === run.answer) return undefined;
  return /^\s*(?:\{|```|<think|thought:)/i.test(writer.output) ? undefined : last;
}

function isDraftOf(answer: string | null, model: Step): boolean {
  const draft = model.output || (model.toolCalls && JSON.stringify(model.toolCalls));
  if (!answer || !draft) return false;
  return draft === answer || drawsOn(answer, [{ text: draft }]) >= MOSTLY;
}
