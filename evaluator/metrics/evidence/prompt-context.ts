import type { Message, Run, Step } from '../../runs/run.js';
import { splitSentences } from '../../text/sentences.js';
import { copiesFrom, drawsOn, newWords } from './draws-on.js';
import { type Passage, splitQuoted } from './passages.js';

const CONTEXT_WORDS =
  'context|kontext|contexto|contexte|documents?|dokumente?|documentos?|passages?|sources?|excerpts?|snippets?|articles?|knowledge(?:[ _]base)?|information|facts|references?|(?:search[ _])?results';
/** `Context:`, `<documents>`, `## Sources`, `Passage 1:`, `"context":` and the like. */
const CONTEXT_LABEL = new RegExp(
  `\\b(?:${CONTEXT_WORDS})(?: \\d{1,3}| below)?["'*]{0,2} ?:|<(?:${CONTEXT_WORDS})\\b[^<>]{0,200}>|^#{1,4} (?:${CONTEXT_WORDS})$|(?:上下文|资料|文档|コンテキスト|資料)[:：]`,
  'im',
);
const TEMPLATE_WORDS = new RegExp(
  `\\b(?:${CONTEXT_WORDS}|question|query|answer|helpful|user|human)\\b|\\[\\d{1,3}\\]`,
  'gi',
);
/** A slot for the context that was left empty, or never filled in. */
const EMPTY_SLOT =
  /\{\{? ?(?:context|documents|docs) ?\}|<(context|documents)>\s{0,9}<\/\1>|\bcontext: ?(?:\[\]|none|null|undefined|\[object Object\])?\s{0,9}(?:$|(?:question|query|answer):)/i;
const INSTRUCTION =
  /^\W{0,9}(?:you(?: are|'re| must| should| will)|your (?:task|job|role|goal|name|answers?|responses?)|act as|answer|respond|reply|use|do not|don't|never|always|only|if (?:you|the (?:user|answer|context|question))|when (?:you|the user|asked)|be|keep|please|given|based on|cite|make sure|avoid|provide|think|say|follow|help|du bist|sie sind|antworte|beantworte|eres|responde|tu es|réponds)\b|^(?:你是|请|あなたは)/i;

/** Fewer content words than this are a template's labels, not evidence. */
const LEAST_WORDS = 3;
/** With no label and no step that it came from, text must be this long to be taken for evidence. */
const LEAST_UNLABELLED_WORDS = 6;
const DRAWN_FROM_STEPS = 0.5;
const COPIED_FROM_STEPS = 0.4;
/** An unlabelled system prompt is evidence only where it is on the subject of the question or the answer. */
const ON_THE_SUBJECT = 0.3;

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
  if (likely.length === 0) return messages.some(({ text }) => EMPTY_SLOT.test(text)) ? [] : undefined;
  // Text that owes nothing to the steps before it is standing instruction, beside context that was not recorded.
  return known.some((passage) => passage.text) ? undefined : likely;
}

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
  if (!text || (text === question && !CONTEXT_LABEL.test(text))) return { certain: [] };
  if (role === 'tool')
    return { certain: [known.findLast((passage) => passage.text === text) ?? { text, form: 'data' }] };
  const { quoted, rest } = splitQuoted(text, known);
  if (role === 'assistant') return { certain: quoted };

  const beyondQuestion = question && question !== text ? withoutLast(rest, question) : rest;
  const labelAt = beyondQuestion.search(CONTEXT_LABEL);
  const preamble = withoutInstructions(labelAt < 0 ? beyondQuestion : beyondQuestion.slice(0, labelAt));
  const passage = { text: labelAt < 0 ? preamble : `${preamble}\n${beyondQuestion.slice(labelAt)}`.trim() };
  const words = newWords(passage.text.replace(TEMPLATE_WORDS, '')).length;
  if (words < LEAST_WORDS) return { certain: quoted };
  const drawn = drawsOn(passage.text, known, question) >= DRAWN_FROM_STEPS;
  if (drawn && copiesFrom(passage.text, known) >= COPIED_FROM_STEPS) return { certain: [...quoted, passage] };
  if (labelAt >= 0) return { certain: quoted, likely: passage };

  const onTheSubject = (said: string | null): boolean => drawsOn(said ?? '', [passage]) >= ON_THE_SUBJECT;
  const placedAsEvidence = role === 'user' ? !ofEarlierTurn : onTheSubject(question) || onTheSubject(answer);
  return { certain: quoted, likely: placedAsEvidence && words >= LEAST_UNLABELLED_WORDS ? passage : undefined };
}

function withoutLast(text: string, part: string): string {
  const at = text.lastIndexOf(part);
  return at < 0 ? text : text.slice(0, at) + text.slice(at + part.length);
}

function withoutInstructions(text: string): string {
  return splitSentences(text)
    .filter((sentence) => !INSTRUCTION.test(sentence))
    .join('\n');
}
