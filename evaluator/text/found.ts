import type { Term } from './term.js';

/** Where a text has a term, and how surely: 1 for the same word or value, less for a likeness, 0 for nothing. */
export interface Found {
  credit: number;
  places: readonly Term[];
}

export const NOT_FOUND: Found = { credit: 0, places: [] };
export const LIKENESS = 0.8;
