import type { Flow, Stage } from '../metrics/evidence/flow.js';

/** Why a trace cannot tell, and what to instrument. The summary counts these, so none names a run's own details. */
export const UNDIAGNOSED = {
  blackBox: 'The trace is a single step: give retrieval, reranking and the model call a span each.',
  noRetrieval:
    'No step shows where the evidence came from: trace retrieval and tool calls, or use a judge to assess routing and tool choice.',
  noTool:
    'No tool that was called bears on the question: give the case its tools, or use a judge to assess tool choice.',
  noContent: "Steps did not record their output: switch content capture on, with each step's documents.",
  onlyIds: "Documents were recorded without their text: record the text, or give the case's document_ids.",
  truncated: 'Content was cut short where the evidence might be: raise the limit on the size of attributes.',
  whichCall: 'One of several model calls side by side lost the evidence: record their prompts to have it named.',
  noWriter: 'The evidence was found, but no step shows the answer being written: give the model call a span.',
  noError: 'The run ended in an error that no step recorded: trace the code that threw.',
  noReference: 'Nothing says which evidence to follow: give the case a reference, or use a judge to assess each step.',
  overBudget: 'The run as a whole went over its budget: put a budget on each step to have one named.',
  conversation: 'The conversation as a whole failed, and not one step of its last run: read the earlier runs.',
  whichStage: 'The context was at fault, and several steps made it: put the metric on those steps to have one named.',
} as const;

/** What keeps a stage's output from being read. */
export function whyUnreadable({ step, output }: Stage): string {
  if (!output) return UNDIAGNOSED.noContent;
  return step.truncated ? UNDIAGNOSED.truncated : UNDIAGNOSED.onlyIds;
}

export function isBlackBox({ tree }: Flow): boolean {
  return tree.finished.length <= 1;
}

export function whyNoEvidence(flow: Flow): string {
  if (isBlackBox(flow)) return UNDIAGNOSED.blackBox;
  const silent = flow.tree.finished.every((step) => step.output === null || step === flow.writer);
  return silent && flow.tree.finished.some((step) => step.input === null && step !== flow.writer)
    ? UNDIAGNOSED.noContent
    : UNDIAGNOSED.noRetrieval;
}
