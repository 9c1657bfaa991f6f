import type { AttributeMapping } from '../attribute-mapping.js';
import { decode } from '../content/decode.js';
import { questionIn, unwrap } from '../content/payload.js';
import { isRecord } from '../content/values.js';
import type { StepNode } from '../steps/step-node.js';

const QUESTION_LABEL =
  /^[ \t#*]{0,12}(?:(?:user(?:'s)?|follow.?up|original|current) )?(?:question|query|frage|pregunta)\*{0,2}:\*{0,2}\s{0,12}/gim;
const QUESTION_TAG = /<(question|query|user_query|user_question)>([^<]{1,4000})<\/\1>/i;
const QUESTION_END = /\n[ \t]{0,12}(?:\n|$|[-=]{3}|[\p{L}#* ]{2,30}:)/u;
const QUESTION_FIRST = /^([^\n]{1,1000}[?？])\s{0,9}\n(?:context\b[^\n]{0,20}:|use the following )/i;
/** A token or a user's id, as a step that checks access is given before the question. */
const ID = /^(?=.*[\d_@])[\w.@:-]{1,4000}$/;
const QUOTED_LENGTH = 60;
const MOST_QUOTED = 20;

export interface Question {
  text: string;
  node: StepNode;
}

/** What the user asked: the first input that shows it, from the outside in. */
export function findQuestion(nodes: StepNode[], mapping?: AttributeMapping): Question | undefined {
  const named = nodes.find(({ step }) => step.name === mapping?.questionSpan && step.input !== null);
  if (named) return { text: named.asked ?? named.step.input ?? '', node: named };
  for (const node of nodes) {
    const text = node.runInput === undefined ? undefined : questionIn(unwrap(decode(node.runInput)));
    if (text !== undefined) return { text, node };
  }
  const candidates = nodes.filter(({ asked, sideline }) => asked !== undefined && !sideline);
  const sure = candidates[0] && isDoubtful(candidates[0]) ? candidates.filter(showsQuestionWhole) : [];
  return firstAsked(sure.length > 0 ? sure : candidates) ?? onlyArgument(nodes[0]);
}

/** Where a conversation of several turns was cut off, its last visible question may be an earlier one. */
function isDoubtful({ inputCut, conversation }: StepNode): boolean {
  return inputCut === true && conversation?.some(({ role }) => role === 'assistant') === true;
}

function showsQuestionWhole(node: StepNode): boolean {
  return !isDoubtful(node) && (node.conversation !== undefined || node.step.kind === 'retrieval');
}

function firstAsked(candidates: StepNode[]): Question | undefined {
  const [first] = candidates;
  if (!first) return undefined;
  const stated = { text: first.asked ?? '', node: first };
  const named = ID.test(stated.text) && candidates.find(({ given, asked = '' }) => isRecord(given) && !ID.test(asked));
  if (named && first.children.length === 0) return { text: named.asked ?? '', node: named };
  if (first.step.kind === 'agent' || first.step.kind === 'chain') {
    return first.conversation && /context|use the following/i.test(stated.text)
      ? { ...stated, text: labelled(stated.text) ?? stated.text }
      : stated;
  }
  // A query may be a few keywords, and a prompt may be a template: each is checked against the other.
  const model = candidates.find(({ step }) => step.kind === 'llm');
  if (!model) return stated;
  const prompt = model.asked ?? '';
  const search = candidates.find(({ step }) => step.kind === 'retrieval');
  if (search?.asked !== undefined && standsApart(search.asked, prompt)) return { text: search.asked, node: model };
  // A rewriter's prompt wraps the question that the model which answers is later sent by itself.
  const last = candidates.findLast(({ step }) => step.kind === 'llm');
  const bare = last !== model && last?.asked && (labelled(last.asked) ?? last.asked);
  if (last && bare && standsApart(bare, prompt)) return { text: bare, node: bare === prompt ? model : last };
  const text = labelled(prompt) ?? (first !== model && quotesDocuments(prompt, candidates) ? undefined : prompt);
  return text === undefined ? stated : { text, node: model };
}

/** The question in a prompt that was built from a template. */
function labelled(prompt: string): string | undefined {
  const tagged = QUESTION_TAG.exec(prompt)?.[2];
  if (tagged !== undefined) return tagged.trim();
  if (!prompt.trim().includes('\n')) return undefined;
  const label = [...prompt.matchAll(QUESTION_LABEL)].at(-1);
  const rest = label && prompt.slice(label.index + label[0].length);
  return rest?.split(QUESTION_END, 1)[0]?.trim() || QUESTION_FIRST.exec(prompt)?.[1];
}

function standsApart(query: string, prompt: string): boolean {
  const at = prompt.lastIndexOf(query);
  if (at < 0) return false;
  const [before, after] = [
    prompt.slice(Math.max(at - 20, 0), at),
    prompt.slice(at + query.length, at + query.length + 20),
  ];
  return /(?:^|[\n:>])[ "']{0,20}$/.test(before) && /^[ "']{0,20}(?:$|[\r\n<])/.test(after);
}

function quotesDocuments(prompt: string, candidates: StepNode[]): boolean {
  const documents = candidates.find(({ step }) => step.documents)?.step.documents ?? [];
  const quotes = documents
    .slice(0, MOST_QUOTED)
    .some(({ text }) => text !== '' && prompt.includes(text.slice(0, QUOTED_LENGTH)));
  return quotes || (prompt.includes('\n') && /context|documents/i.test(prompt));
}

/** An app that is called with one named text, such as a topic, was asked that. */
function onlyArgument(node: StepNode | undefined): Question | undefined {
  if (!node || !isRecord(node.given)) return undefined;
  const texts = Object.values(node.given).filter((value) => typeof value === 'string');
  return texts.length === 1 && texts[0] ? { text: texts[0], node } : undefined;
}
