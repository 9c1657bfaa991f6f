import type { Run, Step } from '../../../runs/run.js';
import { type Flow, flowOf, type Stage } from '../../evidence/flow.js';
import type { Passage } from '../../evidence/passages.js';
import type { Skipped } from '../../metric.js';
import { isSamePassage, wordingOf } from './same-passage.js';

/** A shorter text cannot be recognised in a prompt. */
const LEAST_RECOGNISED = 20;

export function isSearch(step: Step | undefined): boolean {
  if (step?.kind === 'tool') return step.documents !== undefined;
  return step?.kind === 'retrieval' || step?.kind === 'rerank';
}

/** The documents that a step returned or, without a step, that reached the answer. Best first. */
export function rankedDocuments(run: Run, step?: Step): Passage[] | Skipped {
  const flow = flowOf(run);
  if (!step) return reachingAnswer(flow);
  if (step.error && !step.documents?.length) return { skipped: 'The step ended in an error.' };
  if (!step.documents) return { skipped: 'The trace does not list the documents that this step returned.' };
  return flow.stageOf.get(step)?.output ?? step.documents.map(({ id, source, text }) => ({ id, name: source, text }));
}

function reachingAnswer(flow: Flow): Passage[] | Skipped {
  const { stages, context, contextRecorded, writer } = flow;
  if (writer?.inputDocuments) return context;
  const listing = stages.filter(({ step }) => step.documents);
  if (listing.length === 0) return { skipped: 'The trace lists no retrieved documents.' };
  const last = lastToList(stages).flatMap(({ output = [] }) => output);
  if (!contextRecorded || writer?.truncated) return last;
  if (context.length === 0) return [];

  const listed = new Set(listing.flatMap(({ output = [] }) => output.map(({ text }) => text)));
  const quoted = context.filter(({ text }) => listed.has(text));
  const inPrompt = new Set(quoted.map(({ text }) => text));
  if (last.length > 0 && last.every(({ text }) => inPrompt.has(text))) return quoted;
  const rest = wordingOf(context.flatMap(({ text }) => (listed.has(text) ? [] : [text])).join('\n'));
  const reached = last.filter(
    ({ text }) =>
      inPrompt.has(text) ||
      text.length < LEAST_RECOGNISED ||
      (rest.runs.size > 0 && isSamePassage(rest, wordingOf(text))),
  );
  // A summary stands between the documents and the prompt, and what it left out is not retrieval's doing.
  if (quoted.length === 0 && (reached.length === 0 || context.some(({ form }) => form === 'rewritten'))) return last;
  return reached.every(({ text }) => inPrompt.has(text)) ? quoted : reached;
}

/** The stages that list documents which no later stage, near or far, lists again. */
function lastToList(stages: Stage[]): Stage[] {
  const superseded = new Set<Stage>();
  for (const stage of stages.toReversed()) {
    if (!stage.step.documents && !superseded.has(stage)) continue;
    for (const feeder of stage.feeders) superseded.add(feeder.stage);
  }
  return stages.filter((stage) => stage.step.documents && !superseded.has(stage));
}
