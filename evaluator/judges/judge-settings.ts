import { InputError } from '../errors/input-error.js';

export interface Budget {
  /** Requests sent, retries and repairs included. */
  calls?: number;
  /** Input and output together. */
  tokens?: number;
  /** In the currency of the prices. */
  cost?: number;
}

/** For a million tokens. */
export interface Prices {
  input: number;
  output: number;
}

export interface JudgeSettings {
  /** `provider:model` */
  name: string;
  baseUrl?: string;
  apiKey?: string;
  region?: string;
  concurrency?: number;
  requestsPerMinute?: number;
  timeoutSeconds?: number;
  retries?: number;
  maxOutputTokens?: number;
  contextTokens?: number;
  cache?: boolean;
  budget?: Budget;
  prices?: Prices;
  /** It scores only the metrics that are chosen for it: not its seven criteria, and it writes no analysis. */
  onlyChosen?: boolean;
}

/** A further model that a metric asks. */
export type ModelSettings = Pick<JudgeSettings, 'name' | 'baseUrl' | 'apiKey' | 'contextTokens' | 'prices'>;

export const JUDGE_DEFAULTS = {
  concurrency: 8,
  timeoutSeconds: 120,
  retries: 4,
  maxOutputTokens: 4096,
  contextTokens: 128_000,
} as const;

/** The rubrics and the room for a reply take about half of this. */
export const LEAST_CONTEXT_TOKENS = 4096;

/** The library's options pass no schema, and with a concurrency of 0 or NaN a scoring would wait for ever. */
export function checkNumbers(settings: JudgeSettings): void {
  const least = {
    concurrency: 1,
    requestsPerMinute: 0.01,
    timeoutSeconds: 0.001,
    retries: 0,
    maxOutputTokens: 1,
    contextTokens: LEAST_CONTEXT_TOKENS,
  };
  for (const [key, bound] of Object.entries(least)) {
    const value = settings[key as keyof typeof least];
    if (value !== undefined && !(value >= bound))
      throw new InputError(`judge.${key} must be at least ${bound}, not ${value}.`);
  }
}

/** The provider of `provider:model`, in its usual spelling. */
export function providerOf(name: string): string {
  const typed = name.trim().replace(/:.*/s, '').toLowerCase();
  return typed === 'claude' ? 'anthropic' : typed;
}

/** A model's own name may hold colons, as Ollama's tags and Bedrock's versions do. */
export function modelOf(name: string): string {
  return name.split(':').slice(1).join(':').trim();
}
