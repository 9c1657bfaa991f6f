import { type Policy, policies } from '../hr-assistant/handbook.js';

type Vector = Map<string, number>;

function trigramsOf(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.flatMap((word) => Array.from(word, (_, at) => ` ${word} `.slice(at, at + 3)));
}

const holders = new Map<string, number>();
for (const { text } of policies) {
  for (const trigram of new Set(trigramsOf(text))) holders.set(trigram, (holders.get(trigram) ?? 0) + 1);
}

/** Stands in for an embedding model: TF-IDF over character trigrams. It knows how words are spelt, not what they mean. */
function embed(text: string): Vector {
  const vector: Vector = new Map();
  for (const trigram of trigramsOf(text)) {
    const rarity = Math.log((1 + policies.length) / (1 + (holders.get(trigram) ?? 0)));
    vector.set(trigram, (vector.get(trigram) ?? 0) + rarity);
  }
  return vector;
}

function cosine(first: Vector, second: Vector): number {
  const product = [...first].reduce((sum, [key, value]) => sum + value * (second.get(key) ?? 0), 0);
  return product / (Math.hypot(...first.values()) * Math.hypot(...second.values()) || 1);
}

const index = policies.map((policy) => ({ policy, vector: embed(policy.text) }));

/** All the policies, the nearest first. */
export function searchVectors(query: string): Policy[] {
  const wanted = embed(query);
  return index
    .map(({ policy, vector }) => ({ ...policy, score: cosine(wanted, vector) }))
    .sort((a, b) => b.score - a.score);
}
