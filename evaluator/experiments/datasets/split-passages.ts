import { textOf } from '../../datasets/values.js';
import { splitSentences } from '../../text/sentences.js';

/** About a retriever's chunk. */
const MOST_CHARACTERS = 1200;
/** Less is a title or a link, with nothing to ask about. */
const LEAST_CHARACTERS = 30;
const FRONT_MATTER = /^---\n[\s\S]*?\n---\n/;
const HEADING = /^#{1,6} .*$/gm;

/** Whole paragraphs where they fit. A heading starts a new passage, once the one before has something to say. */
export function splitPassages(document: string): string[] {
  const passages: string[] = [];
  let current = '';
  for (const paragraph of textOf(document)
    .replace(FRONT_MATTER, '')
    .split(/\n[^\S\n]*\n/)) {
    for (const [index, piece] of piecesOf(paragraph.trim()).entries()) {
      const isFull = current.length + piece.length > MOST_CHARACTERS || /^#{1,6} /.test(piece);
      if (isFull && hasBody(current)) {
        passages.push(current);
        current = '';
      }
      current += current === '' ? piece : `${index === 0 ? '\n\n' : ' '}${piece}`;
    }
  }
  return hasBody(current) ? [...passages, current] : passages;
}

export const withoutHeadings = (text: string): string => text.replace(HEADING, '').trim();

const hasBody = (text: string): boolean => withoutHeadings(text).length >= LEAST_CHARACTERS;

const SLICE = new RegExp(`[\\s\\S]{1,${MOST_CHARACTERS}}`, 'gu');

function piecesOf(paragraph: string): string[] {
  if (paragraph.length <= MOST_CHARACTERS) return paragraph === '' ? [] : [paragraph];
  return splitSentences(paragraph).flatMap((sentence) => sentence.match(SLICE) ?? []);
}
