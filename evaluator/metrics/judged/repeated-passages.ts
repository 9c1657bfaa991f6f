import type { Material } from './material.js';

/** A shorter text costs little more than a pointer to it, and is easier to judge in place. */
const SHORTEST_DOCUMENT = 60;
const SHORTEST_OTHER = 160;
/** Each candidate costs a search through all the material. */
const MOST_CANDIDATES = 300;
const MOST_CHARACTERS_SEARCHED_IN_VAIN = 20_000_000;
const DEEPEST_JSON = 8;

function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || depth > DEEPEST_JSON) return [];
  return Object.values(value).flatMap((inner) => stringsIn(inner, depth + 1));
}

/** The parts of a text that another step may have been handed: the strings of JSON, or else the lines. */
function partsOf(text: string): string[] {
  try {
    return [text, ...stringsIn(JSON.parse(text))];
  } catch {
    return [text, ...text.split('\n')];
  }
}

const longestFirst = (texts: string[], shortest: number): string[] =>
  [...new Set(texts.map((text) => text.trim()))]
    .filter((text) => text.length >= shortest)
    .sort((a, b) => b.length - a.length);

/**
 * Moves each text that occurs more than once into a block of its own, and leaves pointers. A document is usually in
 * the retriever's output, on both sides of the reranker, and in the model's prompt.
 */
export function withoutRepeats(material: Material, documents: string[]): Material {
  // A pointer that was in the trace already must not pass for one of ours.
  let entries = Object.entries(material).map(([label, text]) => ({
    label,
    text: text.replaceAll('[passage_', '[passage '),
  }));
  const candidates = [
    ...longestFirst(documents, SHORTEST_DOCUMENT),
    ...longestFirst(
      entries.flatMap(({ text }) => partsOf(text)),
      SHORTEST_OTHER,
    ),
  ];
  const passages: string[] = [];
  let searchedInVain = 0;
  for (const passage of candidates.slice(0, MOST_CANDIDATES)) {
    if (searchedInVain > MOST_CHARACTERS_SEARCHED_IN_VAIN) break;
    const escaped = JSON.stringify(passage).slice(1, -1);
    const split = entries.map(({ label, text }) => ({
      label,
      pieces: text.split(passage).flatMap((piece) => (escaped === passage ? [piece] : piece.split(escaped))),
    }));
    // Within one block, a repeat may be the very fault to be judged.
    if (split.filter(({ pieces }) => pieces.length > 1).length < 2) {
      searchedInVain += entries.reduce((sum, { text }) => sum + text.length, 0);
      continue;
    }
    const pointer = `[passage_${passages.push(passage)}]`;
    entries = split.map(({ label, pieces }) => ({ label, text: pieces.join(pointer) }));
  }
  return Object.fromEntries([
    ...passages.map((text, index) => [`passage_${index + 1}`, text]),
    ...entries.map(({ label, text }) => [label, text]),
  ]);
}
