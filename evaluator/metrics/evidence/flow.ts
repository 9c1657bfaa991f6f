import type { Run, Step } from '../../runs/run.js';
import { rememberedFor } from '../once-per-run.js';
import { type Link, Links } from './links.js';
import { Documents, LOOK_BACK, type Passage } from './passages.js';
import { promptContext } from './prompt-context.js';
import { stageOutput } from './stage-output.js';
import { StepTree } from './step-tree.js';
import { findEditor, findWriter } from './writer.js';

/** A step that evidence passes through on its way to the answer. */
export interface Stage {
  step: Step;
  /** The evidence that it was handed, where the trace records it. */
  input?: Passage[];
  /** The evidence that it passed on; absent where its output was not captured. */
  output?: Passage[];
  /** The stages that it took evidence from. None for a source, such as a search. */
  feeders: Link[];
  /** The stages that took its output. None where it went straight to the writer. */
  consumers: Link[];
}

/** How evidence moved through a run, whatever the question's expected answer. */
export interface Flow {
  tree: StepTree;
  /** Each after the stages that fed it. */
  stages: Stage[];
  stageOf: ReadonlyMap<Step, Stage>;
  writer?: Step;
  /** A step that changed the writer's text before it became the answer. */
  editor?: Step;
  /** The passages that reached the writer. */
  context: Passage[];
  /** The context was read from the writer's own input, and not inferred from the steps before it. */
  contextRecorded: boolean;
  /** Every passage that a stage took or gave or the writer saw, the latest first. */
  passages: Passage[];
}

export function flowOf(run: Run): Flow {
  return rememberedFor(run, traceFlow, () => traceFlow(run));
}

function traceFlow(run: Run): Flow {
  const tree = new StepTree(run.steps);
  const writer = findWriter(run, tree);
  const documents = new Documents(tree.finished);
  const links = new Links(tree);
  const typed = run.steps.some((step) => step.kind === 'retrieval' || step.kind === 'tool' || step.documents);
  const known: Passage[] = [];
  const stages: Stage[] = [];

  for (const step of stepsBefore(writer, tree)) {
    if (step.error && !step.documents?.length) continue;
    const recent = known.slice(-LOOK_BACK);
    const produced = stageOutput(step, { run, tree, writer, documents, typed, known: recent });
    if (!produced) continue;
    const takesEvidence = produced.rewritten || (step.inputDocuments && !(stages.length === 0 && isSearch(step)));
    const input = takesEvidence ? recordedInput(step, run, documents, recent) : undefined;
    const stage: Stage = { step, input, output: produced.output, feeders: [], consumers: [] };
    links.add(stage, produced.rewritten);
    stages.push(stage);
    for (const passage of stage.output ?? []) known.push(passage);
  }
  links.settle(stages);

  const recorded =
    writer && !isHandedState(writer, stages.at(-1)) ? recordedInput(writer, run, documents, known) : undefined;
  const context = recorded ?? stages.flatMap((stage) => (stage.consumers.length === 0 ? (stage.output ?? []) : []));
  const stageOf = new Map(stages.map((stage) => [stage.step, stage]));
  const editor = findEditor(run, tree, writer);
  const passages = [...new Set([...stages.flatMap((stage) => stage.input ?? []), ...known, ...context])].reverse();
  return { tree, stages, stageOf, writer, editor, passages, context, contextRecorded: recorded !== undefined };
}

function stepsBefore(writer: Step | undefined, tree: StepTree): Step[] {
  if (!writer) return tree.finished;
  // A step that started in the writer's millisecond, or a tool that it called as it streamed, may be listed after it.
  return tree.finished.filter(
    (step) =>
      step !== writer &&
      !tree.encloses(step, writer) &&
      (tree.position(step) < tree.position(writer) || step.startNs <= writer.startNs || step.endNs < writer.endNs),
  );
}

/** In a graph, a search's input has the state's documents too: none yet, or those of the turn before. */
function isSearch({ kind, documents = [], inputDocuments = [] }: Step): boolean {
  const handed = new Set(inputDocuments.map(({ id, text }) => id ?? text));
  return kind === 'retrieval' && (handed.size === 0 || documents.some(({ id, text }) => !handed.has(id ?? text)));
}

/** A function of a graph is handed the whole state: the summary that it will use, and the documents behind it too. */
function isHandedState(writer: Step, last: Stage | undefined): boolean {
  if (writer.messages || !last?.step.output || last.step.documents || last.feeders.length === 0) return false;
  return writer.input?.includes(last.step.output) === true;
}

function recordedInput(step: Step, run: Run, documents: Documents, known: Passage[]): Passage[] | undefined {
  if (step.inputDocuments) return documents.passages(step.inputDocuments, step.truncated);
  return promptContext(step, run, known.slice(-LOOK_BACK));
}
