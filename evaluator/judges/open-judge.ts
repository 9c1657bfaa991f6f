import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { onceEach } from '../errors/once-each.js';
import { type Judge, NotAskedError } from './judge.js';
import { checkNumbers, JUDGE_DEFAULTS, type JudgeSettings, type ModelSettings } from './judge-settings.js';
import { fitRequest } from './prompts/fit-request.js';
import { SAFE_SHARE } from './prompts/tokens.js';
import { findModel, findOtherModel, type Model } from './providers/find-model.js';
import type { ModelRequest } from './providers/provider.js';
import { getVectors } from './replies/get-vectors.js';
import { type Consult, getVerdict, type Verdict } from './replies/get-verdict.js';
import { remembered } from './replies/remembered.js';
import { diskCache, type ReplyCache } from './reply-cache.js';
import { type Limiter, localLimiter } from './requests/limiter.js';
import { createMeter, type Spent } from './requests/meter.js';
import { type Line, type Lines, openLines } from './requests/open-line.js';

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

export async function openJudge(settings: JudgeSettings, control: JudgeControl): Promise<OpenJudge> {
  checkNumbers(settings);
  const model = findModel(settings);
  const setting = (key: keyof typeof JUDGE_DEFAULTS): number => settings[key] ?? JUDGE_DEFAULTS[key];
  const warn = onceEach(control.warn);
  const meter = createMeter(settings, warn);
  const lines = control.dryRun
    ? undefined
    : openLines({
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

  /** The line is opened for the first request that the cache lacks, unless it is given. */
  function consulting(asked: Model, use: Parameters<Lines['open']>[1], opened?: Line): Consult {
    let line: Line | Promise<Line> | undefined = opened;
    return async (request, fits, get) => {
      const key = cacheKey(asked, request);
      const ask = async (): Promise<Verdict> => {
        line ??= lines?.open(asked, use);
        if (line) return get(await line);
        if (!recall || !estimated.has(key)) meter.estimate(request, use?.prices);
        estimated.add(key);
        throw new NotAskedError();
      };
      const outcome = recall ? await recall(key, fits, ask) : { verdict: await ask(), isHit: false };
      if (outcome.isHit) cacheHits++;
      return outcome;
    };
  }

  function judgeOf({ name }: Model, consult: Consult, contextTokens = setting('contextTokens')): Judge {
    const maxTokens = Math.min(setting('maxOutputTokens'), Math.ceil(contextTokens / 4));
    const promptTokens = Math.floor((contextTokens - maxTokens) * SAFE_SHARE);
    return {
      name,
      promptTokens,
      async ask(question) {
        const fitted = fitRequest(question, promptTokens, maxTokens);
        if (fitted.shortened) question.onShortened?.();
        const fits = (json: unknown): boolean => question.schema.safeParse(json).success;
        const { verdict, isHit } = await consult(fitted.request, fits, (line) => getVerdict(line, question, fitted));
        if (isHit && verdict.shortened) question.onShortened?.();
        return question.schema.parse(verdict.json);
      },
    };
  }

  const otherJudge = onceForEach((other) => {
    const found = findOtherModel(other, settings);
    return judgeOf(found, consulting(found, { prices: other.prices }), other.contextTokens);
  });
  const embedder = onceForEach((other) =>
    consulting(findOtherModel(other, settings), { prices: other.prices, forEmbeddings: true }),
  );
  return {
    ...judgeOf(model, consulting(model, {}, await lines?.open(model))),
    concurrency: setting('concurrency'),
    stopped: lines?.stopped ?? new AbortController().signal,
    spending: () => ({ ...meter.spent(), cacheHits }),
    others: {
      judge: otherJudge,
      embed: (other, texts, onShortened) => getVectors(embedder(other), texts, other.contextTokens, onShortened),
    },
  };
}

function onceForEach<T>(make: (settings: ModelSettings) => T): (settings: ModelSettings) => T {
  const made = new Map<string, T>();
  return (settings) => {
    const key = JSON.stringify(settings);
    if (!made.has(key)) made.set(key, make(settings));
    return made.get(key) as T;
  };
}

/** The token cap is left out: only whole replies are kept, and raising it should not cost those. */
function cacheKey({ name, connection }: Model, { system, messages, schema }: ModelRequest): string {
  return createHash('sha256')
    .update(JSON.stringify([name, connection.baseUrl, system, messages, schema]))
    .digest('hex');
}
