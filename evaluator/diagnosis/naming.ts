import type { Flow } from '../metrics/evidence/flow.js';
import { quote } from '../metrics/evidence/wording.js';
import type { Step } from '../runs/run.js';

/** LangChain's names for the joints of a chain. */
const UNTELLING = /Runnable/;

/** Some instrumentations give the spans of all tools one name. */
export function nameOf({ name, toolName }: Step): string {
  return toolName === undefined || name.includes(toolName) ? name : toolName;
}

/** Calls of one model all have one name, so an earlier one is told from the writer by the step that it is part of. */
export function nameBeforeWriter(step: Step, { tree, writer }: Flow): string {
  if (!writer || step === writer || step.name !== writer.name) return nameOf(step);
  for (let outer = tree.parentOf(step); outer && !tree.encloses(outer, writer); outer = tree.parentOf(outer)) {
    if (!UNTELLING.test(outer.name)) return `${step.name} (in ${outer.name})`;
  }
  return `an earlier call of ${step.name}`;
}

/** A model's words without its Markdown bold, half of which a sentence may have lost. */
export function quoteSaid(text: string): string {
  return quote(text.replace(/(?<![\d\s])\*\*|\*\*(?![\d\s])|(?<=^|\s)\*\*(?=\d)|(?<=\d)\*\*(?=\s)/g, ''));
}

/** The end of a sentence about a fact that was lost at the given step. */
export function unseenByWriter(culprit: Step, { writer }: Flow): string {
  if (!writer || writer === culprit) return '';
  return `; ${writer.name === culprit.name ? 'the call that answered' : writer.name} never saw it`;
}
