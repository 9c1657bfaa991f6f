import { z } from 'zod';
import { SHORTENED_NOTE } from '../../judges/judge.js';
import type { Measurement } from '../metric.js';

/** Models that no schema constrains often put the number in quotes. */
export function wholeFromOneTo(top: number): z.ZodType<number> {
  return z.preprocess(
    (score) => (typeof score === 'string' && /^\d\d?$/.test(score) ? Number(score) : score),
    z.int().min(1).max(top),
  );
}

export const oneToFive = wholeFromOneTo(5);

/** They also leave out an empty list, or write null. Not for a list that a score is counted from, which must be given. */
export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.preprocess((list) => list ?? [], z.array(item));
}

const yesOrNo = z.preprocess(
  (verdict) => {
    if (typeof verdict === 'boolean') return verdict ? 'yes' : 'no';
    return typeof verdict === 'string' ? verdict.toLowerCase() : verdict;
  },
  z.enum(['yes', 'no']),
);

export const verdictSchema = z.object({ reasoning: z.string(), verdict: yesOrNo });

/** The reasoning comes first, so that the score follows from it. */
export const gradeSchema = z.object({ reasoning: z.string(), score: oneToFive });

export type Grade = z.output<typeof gradeSchema>;

export function measurementOf({ reasoning, score }: Grade, shortened: boolean): Measurement {
  return { value: (score - 1) / 4, raw: score, explanation: explained(reasoning, shortened) };
}

export function explained(reasoning: string, shortened: boolean): string {
  return shortened ? `${reasoning.trim()} ${SHORTENED_NOTE}` : reasoning.trim();
}
