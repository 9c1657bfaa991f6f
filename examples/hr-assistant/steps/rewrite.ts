const SMALL_TALK = /^(?:(?:hi|hello|hey|please|quick question)\b[\s,.:!]*)+/i;

const HANDBOOK_WORDS: [RegExp, string][] = [
  [/\b(?:PTO|vacation)\b/gi, 'annual leave'],
  [/\bWFH\b/gi, 'work from home'],
  [/\b(?:computer|notebook)\b/gi, 'laptop'],
];

/** Drops the small talk, and puts the question in the handbook's words. */
export function rewrite(question: string): string {
  const plain = question.trim().replace(SMALL_TALK, '');
  return HANDBOOK_WORDS.reduce((query, [pattern, words]) => query.replace(pattern, words), plain);
}
