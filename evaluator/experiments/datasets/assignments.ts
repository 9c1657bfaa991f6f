import { seededRandom } from '../../statistics/seeded-random.js';
import { splitSentences } from '../../text/sentences.js';
import { QUESTION_TYPES, type QuestionType } from './question-types.js';
import type { Passage } from './read-passages.js';
import { withoutHeadings } from './split-passages.js';

/** What one question is to be written from. */
export interface Assignment {
  type: QuestionType;
  passages: Passage[];
  /** A sentence of the first passage, so that a passage that is used again gives another question. */
  focus: string;
}

/** How many of the nearest passages a multi-hop question's second one is drawn from. */
const NEIGHBOURS = 3;

/** Every sentence once, in an order that the seed fixes, and every passage before any has a second turn. */
export function* assignmentsOf(
  type: QuestionType,
  passages: Passage[],
  nearest: (text: string) => Passage[],
  seed: number,
): Generator<Assignment, undefined> {
  const random = seededRandom(seed * QUESTION_TYPES.length + QUESTION_TYPES.indexOf(type));
  const shuffled = <T>(items: T[]): T[] =>
    items
      .map((item) => ({ item, place: random() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
  const pick = <T>(items: T[]): T | undefined => items[Math.floor(random() * items.length)];

  function partnerOf(first: Passage, focus: string): Passage | undefined {
    const related = nearest(type === 'multi-hop' ? focus : first.text).filter((other) => other.text !== first.text);
    const elsewhere = (others: Passage[]): Passage[] => {
      const inOtherDocuments = others.filter(({ documentId }) => documentId !== first.documentId);
      return inOtherDocuments.length > 0 ? inOtherDocuments : others;
    };
    if (type === 'multi-hop') return pick(elsewhere(related).slice(0, NEIGHBOURS));
    const others = elsewhere(passages.filter(({ text }) => text !== first.text));
    const close = new Set(related.slice(0, NEIGHBOURS));
    return pick(others.filter((other) => !close.has(other))) ?? pick(others);
  }

  let turns: { first: Passage; sentences?: string[] }[] = shuffled(passages).map((first) => ({ first }));
  while (turns.length > 0) {
    for (const turn of turns) {
      turn.sentences ??= shuffled(splitSentences(withoutHeadings(turn.first.text)));
      const focus = turn.sentences.pop();
      if (focus === undefined) continue;
      const partner = type === 'multi-hop' || type === 'two-topics' ? partnerOf(turn.first, focus) : null;
      if (partner !== undefined) yield { type, passages: partner ? [turn.first, partner] : [turn.first], focus };
    }
    turns = turns.filter(({ sentences }) => sentences?.length);
  }
}
