import type { Term } from './term.js';

/** A look-up gives no more places than this, so that comparing two texts stays linear in their length. */
const MOST_PLACES = 48;
const NONE: readonly Term[] = [];

/** Finds terms by key, by category and by spelling. Each table is built when it is first needed. */
export class TermIndex {
  private byKey: Map<string, Term[]> | undefined;
  private byCategory: Map<string, Term[]> | undefined;
  private byLetters: Map<string, Term[]> | undefined;
  private keySet: Set<string> | undefined;

  constructor(readonly terms: Term[]) {}

  get keys(): ReadonlySet<string> {
    this.keySet ??= new Set(this.terms.map((term) => term.key));
    return this.keySet;
  }

  has(key: string): boolean {
    return this.keyed().has(key) || this.keys.has(key);
  }

  /** Function words are not indexed. */
  withKey(key: string): readonly Term[] {
    return this.keyed().get(key) ?? NONE;
  }

  inCategory(category: string): readonly Term[] {
    if (!this.byCategory) {
      this.byCategory = new Map();
      for (const term of this.terms) if (term.category) add(this.byCategory, term.category, term);
    }
    return this.byCategory.get(category) ?? NONE;
  }

  /** One term for each spelling that starts with these three letters, or ends with these four. */
  withLetters(letters: string): readonly Term[] {
    if (!this.byLetters) {
      this.byLetters = new Map();
      for (const places of this.keyed().values()) {
        let last: Term | undefined;
        for (const term of places) {
          if (term.word === last?.word || term.quantity || term.word.character) continue;
          add(this.byLetters, term.word.head, term);
          if (term.word.folded.length >= 4) add(this.byLetters, term.word.tail, term);
          last = term;
        }
      }
    }
    return this.byLetters.get(letters) ?? NONE;
  }

  private keyed(): Map<string, Term[]> {
    if (!this.byKey) {
      this.byKey = new Map();
      for (const term of this.terms) if (term.weight > 0) add(this.byKey, term.key, term);
    }
    return this.byKey;
  }
}

function add(table: Map<string, Term[]>, key: string, term: Term): void {
  const places = table.get(key);
  if (!places) table.set(key, [term]);
  else if (places.length < MOST_PLACES) places.push(term);
}
