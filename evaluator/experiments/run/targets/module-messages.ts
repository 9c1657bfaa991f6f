import type { Call, Reply } from './target.js';

/** What passes between `otel-eval run` and the process that hosts the user's module. Each has an `id` beside it. */
export type Order =
  | { load: { path: string; name: string | undefined; answer: string | undefined; startsTracing: boolean } }
  | { ask: Call }
  | { flush: true };

export type Outcome = { reply: Reply } | { error: string };
