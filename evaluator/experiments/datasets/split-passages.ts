import { textOf } from '../../datasets/values.js';

/** About a retriever's chunk. */
const MOST_CHARACTERS = 1200;
/** Less is a title or a link, with nothing to ask about. */
const LEAST_CHARACTERS = 30;
const FRONT_MATTER = /^---\n[\s\S]*?\n---\n/;
const HEADING = /^#{1,6} .*$/gm;
/** Where to cut a long paragraph, best first: after a line, a sentence, a word, a character. */
const CUTS = [/^[\s\S]{200,}\n/, /^[\s\S]{200,}(?:[.!?] |[。！？])/, /^[\s\S]{200,}\s/, /^[\s\S]*[^\ud800-\udbff]/];

/** Exact parts of the text, in whole paragraphs where they fit. A heading starts one, once the last has something to say. */
export function splitPassages(document: string): string[] {
  const passages: string[] = [];
  let current = '';
  const paragraphs = textOf(document)
    .replace(FRONT_MATTER, '')
    .split(/(?<=\n[ \t]{0,8}\n)/);
  for (const piece of paragraphs.flatMap(piecesOf)) {
    const isFull = current.length + piece.length > MOST_CHARACTERS;
    if ((isFull || /^#{1,6} /.test(piece)) && (hasBody(current) || current.length > MOST_CHARACTERS)) {
      passages.push(current);
      current = '';
    }
    current += piece;
  }
  return [...passages, current].filter(hasBody).map((passage) => passage.trim());
}

export const withoutHeadings = (text: string): string => text.replace(HEADING, '').trim();

const hasBody = (text: string): boolean => withoutHeadings(text).length >= LEAST_CHARACTERS;

function piecesOf(paragraph: string): string[] {
  const pieces: string[] = [];
  let rest = paragraph;
  while (rest.length > MOST_CHARACTERS) {
    const window = rest.slice(0, MOST_CHARACTERS);
    const piece = CUTS.map((cut) => cut.exec(window)?.[0]).find(Boolean) ?? window;
    pieces.push(piece);
    rest = rest.slice(piece.length);
  }
  return [...pieces, rest];
}
