import { plainTokens } from '../../../text/plain-tokens.js';

/** Runs of this many words are shared by copies of a text, and seldom by two texts on one subject. */
const RUN = 4;
/** Under a half, so that a passage that a chunk boundary cuts in the middle is still found. */
const LEAST_SHARE = 0.4;
/** A chunk with fewer runs than this, such as a heading, does not stand for a longer passage. */
const LEAST_RUNS = 3;

export interface Wording {
  words: string;
  runs: Set<string>;
}

export function wordingOf(text: string): Wording {
  const words = plainTokens(text);
  const runs = new Set<string>();
  for (let end = RUN; end <= words.length; end++) runs.add(words.slice(end - RUN, end).join(' '));
  return { words: ` ${words.join(' ')} `, runs };
}

/** Whether a chunk holds the passage, lies within it, or overlaps much of it. */
export function isSamePassage(chunk: Wording, passage: Wording): boolean {
  if (passage.runs.size === 0) return chunk.words.includes(passage.words);
  const [fewer, more] = chunk.runs.size < passage.runs.size ? [chunk.runs, passage.runs] : [passage.runs, chunk.runs];
  let shared = 0;
  for (const run of fewer) if (more.has(run)) shared++;
  return shared >= LEAST_SHARE * fewer.size && shared >= Math.min(LEAST_RUNS, passage.runs.size);
}
