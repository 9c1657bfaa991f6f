import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Judge } from './judge.js';
import { checkNumbers, JUDGE_DEFAULTS, type JudgeSettings } from './judge-settings.js';
import { fitRequest } from './prompts/fit-request.js';
import { findModel, type Model, requireKey } from './providers/find-model.js';
import type { ModelRequest } from './providers/provider.js';
import { getVerdict, type Verdict } from './replies/get-verdict.js';
import { remembered } from './replies/remembered.js';
import { diskCache, type ReplyCache } from './reply-cache.js';
import { type Limiter, localLimiter } from './requests/limiter.js';
import { createMeter, type Spent } from './requests/meter.js';
import { openLine } from './requests/open-line.js';

export type { JudgeSettings };

export interface JudgeControl {
  /** Ends the requests in flight and those that wait. */
  signal?: AbortSignal;
  /** `ask` counts what it would send, and rejects. It needs no key. */
  dryRun?: boolean;
  warn(message: string): void;
  /** In place of the cache on disk and of the limiter of this process. */
  cache?: ReplyCache;
  limiter?: Limiter;
}

export interface OpenJudge extends Judge {
  readonly concurrency: number;
  /** Estimates, in a dry run. */
  spending(): Spent & { cacheHits: number };
  /**
   * Aborts when no more requests will be sent: with an `InputError` for a wrong key, an unknown model or an exhausted
   * quota, and with another error for a spent budget. Cached replies are still given.
   */
  readonly stopped: AbortSignal;
}

const CACHE_FOLDER = '.otel-eval/judge-cache';
/** The share of the context that is filled, since tokens are only estimated. */
const SAFE_SHARE = 0.8;

export async function openJudge(settings: JudgeSettings, control: JudgeControl): Promise<OpenJudge> {
  checkNumbers(settings);
  const model = findModel(settings);
  if (!control.dryRun) requireKey(model);
  const setting = (key: keyof typeof JUDGE_DEFAULTS): number => settings[key] ?? JUDGE_DEFAULTS[key];
  const maxTokens = Math.min(setting('maxOutputTokens'), Math.ceil(setting('contextTokens') / 4));
  const promptTokens = Math.floor((setting('contextTokens') - maxTokens) * SAFE_SHARE);
  const warn = onceEach(control.warn);
  const meter = createMeter(settings, warn);
  const line = control.dryRun
    ? undefined
    : await openLine(model, {
        timeoutSeconds: setting('timeoutSeconds'),
        retries: setting('retries'),
        limiter: control.limiter ?? localLimiter(setting('concurrency'), settings.requestsPerMinute),
        signal: control.signal,
        meter,
        warn,
      });
  const recall =
    settings.cache === false ? undefined : remembered(control.cache ?? diskCache(resolve(CACHE_FOLDER), warn));
  const estimated = new Set<string>();
  let cacheHits = 0;

  async function pretend(key: string, request: ModelRequest): Promise<Verdict> {
    if (!recall || !estimated.has(key)) meter.estimate(request);
    estimated.add(key);
    throw new Error('The judge is not asked in a dry run.');
  }

  return {
    name: model.name,
    concurrency: setting('concurrency'),
    promptTokens,
    stopped: line?.stopped ?? new AbortController().signal,
    spending: () => ({ ...meter.spent(), cacheHits }),
    async ask(question) {
      const fitted = fitRequest(question, promptTokens, maxTokens);
      if (fitted.shortened) question.onShortened?.();
      const key = cacheKey(model, fitted.request);
      const ask = (): Promise<Verdict> => (line ? getVerdict(line, question, fitted) : pretend(key, fitted.request));
      const fits = (json: unknown): boolean => question.schema.safeParse(json).success;
      const { verdict, isHit } = recall ? await recall(key, fits, ask) : { verdict: await ask(), isHit: false };
      if (isHit) cacheHits++;
      if (isHit && verdict.shortened) question.onShortened?.();
      return question.schema.parse(verdict.json);
    },
  };
}

/** The token cap is left out: only whole replies are kept, and raising it should not cost those. */
function cacheKey({ name, connection }: Model, { system, messages, schema }: ModelRequest): string {
  return createHash('sha256')
    .update(JSON.stringify([name, connection.baseUrl, system, messages, schema]))
    .digest('hex');
}

function onceEach(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}
