import { fold } from './fold.js';

/** Joins "don't", "U.S." and "1,000" as SQuAD does; other punctuation parts words. */
const INNER_PUNCTUATION = /['.](?<=[\p{L}\p{N}].)(?=\p{L})|,(?<=\d,)(?=\d{3})/gu;
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';
const TOKEN = new RegExp(`\\d+(?:[.,]\\d+)+|[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
const ASCII_TOKEN = /\d+(?:[.,]\d+)+|[a-z\d]+/g;
const ARTICLES = new Set(['a', 'an', 'the']);

/**
 * The words of a text with no stems, synonyms or weights: lower case, without punctuation and English articles.
 * A script without spaces gives a token for each character. Only a blank text has none.
 */
export function plainTokens(text: string): string[] {
  const folded = fold(text).replace(INNER_PUNCTUATION, '');
  const tokens = folded.match(/^[\s!-~]*$/.test(folded) ? ASCII_TOKEN : TOKEN) ?? text.match(/\S+/g) ?? [];
  const words = tokens.filter((token) => !ARTICLES.has(token));
  return words.length > 0 ? words : tokens;
}
