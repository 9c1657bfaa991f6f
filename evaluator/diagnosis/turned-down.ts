import type { Clue } from '../metrics/evidence/clues.js';
import type { Flow } from '../metrics/evidence/flow.js';
import { LOOK_BACK } from '../metrics/evidence/passages.js';
import type { Step } from '../runs/run.js';

const APPROVES = /^\W*(?:\w+"?: ?"?)?(?:yes|true|relevant)\b(?!"?:)/i;

/**
 * Of the model calls that grade or shorten one document each, the one that was shown the fact and whose reply, such
 * as "no", kept it from the writer.
 */
export function turnedDownBy(clue: Clue, flow: Flow): Step | undefined {
  const { tree, writer, stageOf, context, stages } = flow;
  if (!writer) return undefined;
  const found = stages.flatMap(({ step, output = [] }) => (step.documents ? output : [])).slice(-LOOK_BACK);
  const texts = [...new Set(found.map(({ text }) => text.trim()).filter(Boolean))];
  const holding = new Set([...clue.holders].map(({ text }) => text.trim()));
  const calls = tree.finished
    .filter((step) => step.kind === 'llm' && step !== writer && step.output !== null && !step.toolCalls?.length)
    .filter((step) => tree.couldFeed(step, writer))
    .slice(-LOOK_BACK)
    .flatMap((step) => {
      const [text, other] = texts.filter((text) => step.input?.includes(text));
      return text === undefined || other !== undefined ? [] : { step, text };
    });
  const call = calls.findLast(({ text }) => holding.has(text));
  if (!call || calls.length < 2 || stageOf.has(call.step)) return undefined;
  // A reply that let another document through is not what stopped this one.
  const letThrough = calls.filter(({ text }) => context.some((passage) => passage.text.trim() === text));
  const isApproval = letThrough.some(({ step }) => step.output === call.step.output);
  return isApproval || APPROVES.test(call.step.output ?? '') ? undefined : call.step;
}
