import type { Term } from '../../text/analysed-text.js';

/** A word of a fact, and where a passage has it. */
export interface Placed {
  weight: number;
  places: readonly Term[];
}

/** In characters: about one sentence, and about three. A longer fact gets more room. */
const NARROW_WINDOW = 70;
const WIDE_WINDOW = 300;
const NARROW_SHARE = 0.7;
/** A word that a passage has this often is taken to be near every part of it. */
const EVERYWHERE = 40;

/** The weight of the words that stand together in a passage: scattered over a long one, they match by chance. */
export function heldTogether(words: Placed[], factLength: number): number {
  const hits: Hit[] = [];
  let everywhere = 0;
  words.forEach(({ weight, places }, word) => {
    if (places.length === 0 || places.length >= EVERYWHERE) everywhere += weight;
    else for (const { start } of places) hits.push({ word, weight, start });
  });
  hits.sort((a, b) => a.start - b.start);
  const narrow = bestWindow(hits, words.length, Math.max(NARROW_WINDOW, 1.5 * factLength));
  const wide = bestWindow(hits, words.length, Math.max(WIDE_WINDOW, 3 * factLength));
  return everywhere + NARROW_SHARE * narrow + (1 - NARROW_SHARE) * wide;
}

interface Hit {
  word: number;
  weight: number;
  start: number;
}

function bestWindow(hits: Hit[], words: number, width: number): number {
  const counts = new Array<number>(words).fill(0);
  let oldest = 0;
  let held = 0;
  let best = 0;
  for (const { word, weight, start } of hits) {
    for (let hit = hits[oldest]; hit && hit.start < start - width; hit = hits[++oldest]) {
      counts[hit.word] = (counts[hit.word] ?? 1) - 1;
      if (counts[hit.word] === 0) held -= hit.weight;
    }
    if (counts[word] === 0) held += weight;
    counts[word] = (counts[word] ?? 0) + 1;
    best = Math.max(best, held);
  }
  return best;
}
