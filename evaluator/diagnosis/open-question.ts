import type { Clue } from '../metrics/evidence/clues.js';
import { newWords } from '../metrics/evidence/draws-on.js';
import type { Run } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import type { Term } from '../text/term.js';
import { asInSource, attemptAt } from './changed-fact.js';

const MOST_PARTS = 10;

/** The part of a question that is left when those that the answered facts belong to are taken away. */
export function openQuestion(run: Run, answered: Clue[]): string {
  const question = run.question ?? '';
  const parts = partsOf(question);
  if (parts.length < 2 || parts.length > MOST_PARTS) return question;
  const open = new Set(parts);
  for (const clue of answered) {
    const said = [clue.text, attemptAt(clue.text, [run.answer ?? '']), asInSource(clue, run)];
    const { keys } = analyse(said.filter(Boolean).join('\n'));
    const overlaps = parts.map((part) => newWords(part).filter((word) => keys.has(word)).length);
    const most = Math.max(...overlaps);
    if (overlaps.indexOf(most) === overlaps.lastIndexOf(most)) open.delete(parts[overlaps.indexOf(most)] as string);
  }
  return [...open].join(' ') || question;
}

export function isSeveral(question: string): boolean {
  return partsOf(question).length > 1;
}

function partsOf(question: string): string[] {
  const text = analyse(question);
  const parts: Term[][] = [];
  for (const term of text.terms) {
    if (term.previous === undefined || term.word.role === 'and') parts.push([]);
    parts.at(-1)?.push(term);
  }
  return parts.filter((terms) => terms.some(({ weight }) => weight > 0)).map((terms) => text.quote(terms));
}
