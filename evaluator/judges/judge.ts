import type { ZodType } from 'zod';
import type { ModelSettings } from './judge-settings.js';

export interface JudgeQuestion<T> {
  /** Names the reply's schema to the provider: letters, digits and underscores. */
  name: string;
  /** The same for every run, and sent first, so that providers can cache it. */
  instructions: string;
  /** What is to be judged, by label. It is untrusted: the judge sets it apart and neutralises its delimiters. */
  material: Record<string, string>;
  schema: ZodType<T>;
  /**
   * For a model that was tuned on one layout and writes no JSON. The material goes under `###label:` headings, between
   * the instructions and this closing text, and `schema` is given the reply as a string.
   */
  freeText?: { closing: string };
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
  /** Absent on a judge that only wraps another. */
  readonly others?: OtherModels;
}

/** Further models, behind the judge's own cache, limits, retries and budget. */
export interface OtherModels {
  judge(settings: ModelSettings): Judge;
  /** A vector for each text, all of one length. */
  embed(settings: ModelSettings, texts: string[], onShortened?: () => void): Promise<number[][]>;
}

/** What every question rejects with in a dry run. */
export class NotAskedError extends Error {
  override readonly name = 'NotAskedError';

  constructor() {
    super('The judge is not asked in a dry run.');
  }
}

/** What a score's explanation ends with after `onShortened`. */
export const SHORTENED_NOTE = "(Some text was shortened to fit the judge's context.)";
