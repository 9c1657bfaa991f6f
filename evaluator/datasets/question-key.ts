import { withoutControls } from './values.js';

const NOT_PLAIN = /[^\t\n\r -_a-~]/;

/** Equal for questions that differ only in letter case, white space, style of quotes and dashes, or Unicode form. */
export function questionKey(question: string): string {
  const plain = NOT_PLAIN.test(question)
    ? withoutControls(question)
        .replace(/[‘’‚‛′ʼ´`‹›]/g, "'")
        .replace(/[“”„‟″]|«\s?|\s?»/g, '"')
        .normalize('NFKC')
        .replace(/[‐-―−]/g, '-')
        .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
        // By way of upper case, so that ß equals SS.
        .toUpperCase()
    : question;
  return plain
    .toLowerCase()
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

/** The key of a question together with the turns that lead up to it. */
export function conversationKey(turns: { earlierTurns?: string[]; question: string }): string {
  const key = questionKey(turns.question);
  return turns.earlierTurns ? [...turns.earlierTurns.map(questionKey), key].join('\n') : key;
}

/** Also overlooks the closing punctuation, which people leave out. */
export function looseKey(question: string): string {
  const key = questionKey(question);
  let end = key.length;
  while (end > 1 && ' ?.!。؟'.includes(key.charAt(end - 1))) end--;
  return key.slice(0, end);
}
