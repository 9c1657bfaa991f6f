import type { ZodType } from 'zod';

export interface JudgeQuestion<T> {
  /** Names the reply's schema to the provider: letters, digits and underscores. */
  name: string;
  /** The same for every run, and sent first, so that providers can cache it. */
  instructions: string;
  /** What is to be judged, by label. It is untrusted: the judge sets it apart and neutralises its delimiters. */
  material: Record<string, string>;
  schema: ZodType<T>;
  /** Called where the material had to be shortened to fit the model's context, so that the score can say so. */
  onShortened?(): void;
}

/** An LLM that a metric asks. Caching, rate limits, retries and the repair of replies are behind it. */
export interface Judge {
  /** `provider:model` */
  readonly name: string;
  /** About how many tokens a prompt may have before it is shortened, for those who would rather split it. */
  readonly promptTokens?: number;
  /** Resolves with a reply that fits the schema, or rejects: it never makes one up. */
  ask<T>(question: JudgeQuestion<T>): Promise<T>;
}

/** What a score's explanation ends with after `onShortened`. */
export const SHORTENED_NOTE = "(Some text was shortened to fit the judge's context.)";
