import type { Case } from '../../datasets/case.js';
import { looseKey } from '../../datasets/question-key.js';
import { wordsOf } from './passage-index.js';

/** Of their words, by Jaccard's measure. */
const ALIKE = 0.6;
const ALIKE_WITHOUT_REFERENCE = 0.9;

interface Seen {
  question: Set<string>;
  reference: Set<string>;
}

/** Cases that ask the same: in the same words, or in like words with a like answer. Like words alone may ask for another fact. */
export class NearDuplicates {
  readonly #texts = new Set<string>();
  readonly #seen: Seen[] = [];

  constructor(cases: Case[] = []) {
    for (const testCase of cases) this.add(testCase);
  }

  add(testCase: Case): void {
    this.#texts.add(looseKey(testCase.question));
    this.#seen.push(wordsIn(testCase));
  }

  has(testCase: Case): boolean {
    if (this.#texts.has(looseKey(testCase.question))) return true;
    const own = wordsIn(testCase);
    return this.#seen.some(({ question, reference }) => {
      const likeness = jaccard(own.question, question);
      if (reference.size === 0) return likeness >= ALIKE_WITHOUT_REFERENCE;
      return likeness >= ALIKE && jaccard(own.reference, reference) >= ALIKE;
    });
  }
}

function wordsIn({ question, references }: Case): Seen {
  return { question: wordsOf(question), reference: wordsOf(references[0] ?? '') };
}

function jaccard(first: Set<string>, second: Set<string>): number {
  let shared = 0;
  for (const word of first) if (second.has(word)) shared++;
  return shared / (first.size + second.size - shared || 1);
}
