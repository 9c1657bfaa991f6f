import type { Message, Run, Step } from '../../runs/run.js';
import { copiesFrom, drawsOn, newWords } from './draws-on.js';
import { type Passage, splitQuoted } from './passages.js';
import {
  announcesContext,
  findContextLabel,
  hasEmptySlot,
  withoutInstructions,
  withoutLabels,
} from './prompt-template.js';

/** Fewer content words than this are a template's labels, not evidence. */
const LEAST_WORDS = 3;
/** With no label and no step that it came from, text must be this long to be taken for evidence. */
const LEAST_UNLABELLED_WORDS = 6;
const DRAWN_FROM_STEPS = 0.5;
const COPIED_FROM_STEPS = 0.4;
/** An unlabelled system prompt is mostly instruction. It is evidence only where it says so or the answer uses it. */
const COPIED_BY_ANSWER = 0.3;

/**
 * The evidence in a step's prompt and tool results, given the passages that earlier steps produced.
 * Undefined where the prompt was not captured or shows no context: apps often record only the question.
 */
export function promptContext(step: Step, run: Run, known: Passage[]): Passage[] | undefined {
  const messages = step.messages ?? (step.input ? [{ role: 'user', text: step.input }] : []);
  const lastReply = messages.findLastIndex(({ role, toolCalls }) => role === 'assistant' && !toolCalls?.length);
  const parts = messages.map((message, index) => contextOfMessage(message, index < lastReply, run, known));
  const certain = parts.flatMap((part) => part.certain);
  const likely = parts.flatMap((part) => part.likely ?? []);
  if (certain.length > 0) return [...certain, ...likely];
  if (likely.length === 0) return messages.some(({ text }) => hasEmptySlot(text)) ? [] : undefined;
  // Text that owes nothing to the steps before it is standing instruction, beside context that was not recorded.
  return known.some((passage) => passage.text) && !run.steps.some(isSilentSearch) ? undefined : likely;
}

/** Whatever it found shows only in the prompt. */
const isSilentSearch = ({ kind, output, error }: Step): boolean => kind === 'retrieval' && output === null && !error;

/** The evidence in a text that a step put together, without the template around it. */
export function evidenceIn(text: string, run: Run, known: Passage[]): Passage[] {
  return contextOfMessage({ role: 'user', text }, false, run, known).certain;
}

function contextOfMessage(
  { role, text }: Message,
  ofEarlierTurn: boolean,
  { question, answer }: Run,
  known: Passage[],
): { certain: Passage[]; likely?: Passage } {
  if (!text || (text === question && findContextLabel(text) < 0)) return { certain: [] };
  if (role === 'tool')
    return { certain: [known.findLast((passage) => passage.text === text) ?? { text, form: 'data' }] };
  const { quoted, rest } = splitQuoted(text, known);
  if (role === 'assistant') return { certain: quoted };

  const beyondQuestion = question && question !== text ? withoutLast(rest, question) : rest;
  const labelAt = findContextLabel(beyondQuestion);
  const preamble = withoutInstructions(labelAt < 0 ? beyondQuestion : beyondQuestion.slice(0, labelAt));
  const passage = { text: labelAt < 0 ? preamble : `${preamble}\n${beyondQuestion.slice(labelAt)}`.trim() };
  const words = newWords(withoutLabels(passage.text)).length;
  if (words < LEAST_WORDS) return { certain: quoted };
  const isFromSteps = (part: string): boolean =>
    drawsOn(part, known, question) >= DRAWN_FROM_STEPS && copiesFrom(part, known) >= COPIED_FROM_STEPS;
  // Instructions may outweigh a short context.
  const labelled = quoted.length === 0 && labelAt > 0 && known.length > 0 && beyondQuestion.slice(labelAt);
  if (isFromSteps(passage.text) || (labelled && isFromSteps(withoutLabels(labelled))))
    return { certain: [...quoted, passage] };
  if (labelAt >= 0) {
    const isUnfilled = hasEmptySlot(text) && newWords(withoutLabels(beyondQuestion.slice(labelAt))).length === 0;
    return { certain: quoted, likely: isUnfilled && known.length > 0 ? undefined : passage };
  }

  const placedAsEvidence =
    role === 'user'
      ? !ofEarlierTurn
      : announcesContext(text) || copiesFrom(answer ?? '', [passage]) >= COPIED_BY_ANSWER;
  return { certain: quoted, likely: placedAsEvidence && words >= LEAST_UNLABELLED_WORDS ? passage : undefined };
}

function withoutLast(text: string, part: string): string {
  const at = text.lastIndexOf(part);
  return at < 0 ? text : text.slice(0, at) + text.slice(at + part.length);
}
