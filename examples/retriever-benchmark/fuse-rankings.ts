import type { Policy } from '../hr-assistant/handbook.js';

/** The customary constant of reciprocal rank fusion. */
const DAMPING = 60;

/** Reciprocal rank fusion, which goes by places alone, since two searches' scores are on different scales. */
export function fuseRankings(rankings: Policy[][]): Policy[] {
  const fused = new Map<string, Required<Policy>>();
  for (const ranking of rankings) {
    for (const [place, policy] of ranking.entries()) {
      fused.set(policy.id, { ...policy, score: (fused.get(policy.id)?.score ?? 0) + 1 / (DAMPING + place + 1) });
    }
  }
  return [...fused.values()].sort((a, b) => b.score - a.score);
}
