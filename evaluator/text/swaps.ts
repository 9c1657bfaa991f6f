import { echoes } from './coverage.js';
import { findTerm } from './find-term.js';
import { type Match, totalWeight } from './match.js';
import { type Rivalry, sharesNeighbour } from './rivals.js';
import { type Term, weightOf } from './term.js';
import type { TermIndex } from './term-index.js';

const ARTICLE = /^(?:an?|the)$/;

/** Whether a text has a word of its own where a term stands in its source: "oak table" for "pine table". */
export function isReplaced(term: Term, text: TermIndex, source: TermIndex): boolean {
  const fills = (other: Term | undefined): boolean =>
    other !== undefined && other.weight >= 0.5 && !echoes(other, source) && sharesNeighbour(term, other);
  return (
    text.withKey(term.next?.key ?? '').some((place) => fills(place.previous)) ||
    text.withKey(term.previous?.key ?? '').some((place) => fills(place.next))
  );
}

/**
 * A word swapped in an otherwise word-for-word copy: "a phone on the first day" for "a laptop on the first day".
 * A paraphrase changes more than that. The anchors are the equal words beside it, up to three on each side.
 */
export function findSwap(matches: readonly Match[], own: TermIndex[], leastAnchors: number): Rivalry | undefined {
  const from = matches.findIndex(isLacking);
  const to = matches.findLastIndex(isLacking);
  const swapped = matches.slice(from, to + 1);
  const [first, last] = [swapped[0]?.term, swapped.at(-1)?.term];
  if (!first || !last || swapped.length > 3 || totalWeight(swapped) < 0.9 || matches.length - swapped.length < 2)
    return undefined;
  const neighbour = matches[from - 1] ?? matches[to + 1];
  for (const { clause } of neighbour?.places ?? []) {
    const { terms } = clause.sentence;
    const start = bestStart(first, terms);
    const end = start < 0 ? -1 : terms.slice(start, start + 4).findIndex((term) => runAlike(last, term, 'next') >= 0);
    const rivals = terms.slice(start, start + end + 1);
    const rival = rivals.find((term) => term.weight >= 0.5 && own.every((index) => findTerm(term, index).credit < 1));
    if (end < 0 || !rival || weightOf(rivals) > totalWeight(swapped) + 1) continue;
    const anchors = runAlike(first, rivals[0] as Term, 'previous') + runAlike(last, rivals.at(-1) as Term, 'next');
    if (anchors >= leastAnchors && rivals[0]?.pause === first.pause && !rivals[0].word.role)
      return { term: first, rival };
  }
  return undefined;
}

/** Where the longest run of the words before a term ends. */
function bestStart(first: Term, terms: Term[]): number {
  const runs = terms.map((term) => (term.key === first.key ? -1 : runAlike(first, term, 'previous')));
  const longest = Math.max(...runs);
  return longest < 0 ? -1 : runs.indexOf(longest);
}

function isLacking({ credit }: Match): boolean {
  return credit <= 0.5;
}

/** How many of the next three terms in one direction are the same; -1 where the two part ways in mid-clause. */
function runAlike(a: Term, b: Term, direction: 'previous' | 'next'): number {
  let [x, y] = [a[direction], b[direction]];
  let steps = 0;
  for (; steps < 3 && (x || y); steps++) {
    const alike = x?.key === y?.key || (ARTICLE.test(x?.word.folded ?? '') && ARTICLE.test(y?.word.folded ?? ''));
    if (!alike) return steps > 0 && (x?.clause !== a.clause || y?.clause !== b.clause) ? steps : -1;
    [x, y] = [x?.[direction], y?.[direction]];
  }
  return steps;
}
