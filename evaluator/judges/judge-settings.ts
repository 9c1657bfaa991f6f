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
}

export const JUDGE_DEFAULTS = {
  concurrency: 8,
  timeoutSeconds: 120,
  retries: 4,
  maxOutputTokens: 4096,
  contextTokens: 128_000,
} as const;
