import { splitSentences } from '../../text/sentences.js';

const MEANS_CONTEXT =
  'context|kontext|contexto|contexte|documents?|dokumente?|documentos?|passages?|excerpts?|snippets?|knowledge[ _]base|search[ _]results';
/** These are labels only on their own: "release information:" in a list of instructions is not one. */
const MAY_MEAN_CONTEXT = 'sources?|articles?|knowledge|information|facts|references?|results';
const EITHER = `${MEANS_CONTEXT}|${MAY_MEAN_CONTEXT}`;

/** `Context:`, `<documents>`, `## Sources`, `Passage 1:`, `"context":` and the like. */
const CONTEXT_LABEL = new RegExp(
  [
    `(?:\\b(?:${MEANS_CONTEXT})|(?:^[ *"]{0,9}|\\b(?:following|these|this|relevant|retrieved) )(?:${MAY_MEAN_CONTEXT}))(?: \\d{1,3}| below)?["'*]{0,2} ?:`,
    `<(?:${EITHER})\\b[^<>]{0,200}>`,
    `^#{1,4} (?:${EITHER})$`,
    '(?:上下文|资料|文档|コンテキスト|資料)[:：]',
  ].join('|'),
  'im',
);
const ANNOUNCEMENT = new RegExp(
  `\\b(?:from|using|use|on) (?:only )?(?:the|this|these) (?:following |provided |given )?(?:${EITHER})\\b[^\\n]{0,200}\\n`,
  'i',
);
const LABEL_WORDS = new RegExp(`\\b(?:${EITHER}|question|query|answer|helpful|user|human)\\b|\\[\\d{1,3}\\]`, 'gi');
const EMPTY_SLOT =
  /\{\{? ?(?:context|documents|docs) ?\}|<(context|documents)>\s{0,9}<\/\1>|\bcontext: ?(?:\[\]|none|null|undefined|\[object Object\])?\s{0,9}(?:$|(?:question|query|answer):)/i;
const INSTRUCTION =
  /^\W{0,9}(?:you(?: are|'re| must| should| will)|your (?:task|job|role|goal|name|answers?|responses?)|act as|answer|respond|reply|use|do not|don't|never|always|only|if (?:you|the (?:user|answer|context|question))|when (?:you|the user|asked)|be|keep|please|given|based on|cite|make sure|avoid|provide|think|say|follow|help|du bist|sie sind|antworte|beantworte|eres|responde|tu es|réponds)\b|^(?:你是|请|あなたは)/i;

/** Where the context of a prompt begins, or -1 where nothing labels it. */
export function findContextLabel(prompt: string): number {
  return prompt.search(CONTEXT_LABEL);
}

/** Whether an instruction such as "Answer from the context." announces what the lines after it hold. */
export function announcesContext(prompt: string): boolean {
  return ANNOUNCEMENT.test(prompt);
}

/** Whether the slot for the context was left empty, or never filled in. */
export function hasEmptySlot(prompt: string): boolean {
  return EMPTY_SLOT.test(prompt);
}

export function withoutLabels(text: string): string {
  return text.replace(LABEL_WORDS, '');
}

export function withoutInstructions(text: string): string {
  return splitSentences(text)
    .filter((sentence) => !INSTRUCTION.test(sentence))
    .join('\n');
}
