import type { Term } from './term.js';

/** A look-up gives no more places than this, so that comparing two texts stays linear in their length. */
const MOST_PLACES = 48;
/** Up to this many terms, reading them all is quicker than building a table for a few look-ups. */
const FEW_TERMS = 1500;
const NONE: readonly Term[] = [];

/** Finds terms by key, by category and by spelling. Each table is built when it is first needed. */
export class TermIndex {
  private firstWithKey: Map<string, number> | undefined;
  /** For each term, the next with its key; 0 after the last. */
  private nextWithKey: number[] = [];
  private byCategory: Map<string, Term[]> | undefined;
  /** The head and the tail of each term, side by side. */
  private letters: number[] | undefined;
  private byLetters: Map<number, Term[]> | undefined;

  constructor(readonly terms: Term[]) {}

  /** The keys of all its terms, function words too. */
  get keys(): Pick<ReadonlySet<string>, 'has'> {
    return this.keyed();
  }

  /** Without function words. */
  withKey(key: string): readonly Term[] {
    let at = this.keyed().get(key);
    if (at === undefined) return NONE;
    const places: Term[] = [];
    for (let read = 0; read < MOST_PLACES; read++) {
      const term = this.terms[at] as Term;
      if (term.weight > 0) places.push(term);
      at = this.nextWithKey[at] as number;
      if (at === 0) break;
    }
    return places;
  }

  inCategory(category: string): readonly Term[] {
    if (!this.byCategory) {
      this.byCategory = new Map();
      for (const term of this.terms) if (term.category) add(this.byCategory, term.category, term);
    }
    return this.byCategory.get(category) ?? NONE;
  }

  /** The words with this `head` or `tail`. */
  withLetters(letters: number): readonly Term[] {
    if (this.terms.length <= FEW_TERMS) {
      this.letters ??= lettersOf(this.terms);
      const places: Term[] = [];
      for (let at = this.letters.indexOf(letters); at >= 0; at = this.letters.indexOf(letters, (at | 1) + 1))
        if (places.push(this.terms[at >> 1] as Term) >= MOST_PLACES) break;
      return places;
    }
    if (!this.byLetters) {
      this.byLetters = new Map();
      for (const term of new Map(this.terms.filter(isSpelt).map((term) => [term.word.folded, term])).values()) {
        add(this.byLetters, term.word.head, term);
        add(this.byLetters, term.word.tail, term);
      }
    }
    return this.byLetters.get(letters) ?? NONE;
  }

  private keyed(): Map<string, number> {
    if (this.firstWithKey) return this.firstWithKey;
    const first = new Map<string, number>();
    this.nextWithKey = new Array(this.terms.length);
    for (let at = this.terms.length - 1; at >= 0; at--) {
      const { key } = this.terms[at] as Term;
      this.nextWithKey[at] = first.get(key) ?? 0;
      first.set(key, at);
    }
    this.firstWithKey = first;
    return first;
  }
}

function lettersOf(terms: Term[]): number[] {
  const letters = new Array<number>(2 * terms.length).fill(-1);
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at] as Term;
    if (!isSpelt(term)) continue;
    letters[2 * at] = term.word.head;
    letters[2 * at + 1] = term.word.tail;
  }
  return letters;
}

function isSpelt(term: Term): boolean {
  return term.weight > 0 && !term.quantity && !term.word.character;
}

function add<Key>(table: Map<Key, Term[]>, key: Key, term: Term): void {
  const places = table.get(key);
  if (!places) table.set(key, [term]);
  else if (places.length < MOST_PLACES) places.push(term);
}
