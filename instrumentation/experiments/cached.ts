import { join } from 'node:path';
import { types } from 'node:util';
import { type Context, context, trace } from '@opentelemetry/api';
import { type AnyFunction, type CallObserver, disguiseAs, followCall } from '../calls/follow-call.js';
import { messageOf, warnOnce } from '../never-throw.js';
import { OWN } from '../semconv.js';
import { replicaOf } from '../sessions/session-context.js';
import { settings } from '../settings.js';
import { currentStep } from '../steps/current-step.js';
import { wrappedSteps } from '../steps/step.js';
import { type CacheEntry, faithfulCopy, hashOf, readEntries, writeEntry } from './cache-store.js';
import { PARAM_READS, type ParamRead, paramReadsOf, recordParam, resolveParam } from './param.js';

export interface CachedOptions<F extends AnyFunction = AnyFunction> {
  /** What the result depends on, in place of the arguments. Add the version of an index or a prompt here. */
  key?: (...args: Parameters<F>) => unknown;
}

/** Replays an earlier result for the same input, once the step cache is switched on. Until then it only calls `fn`. */
export function cached<F extends AnyFunction>(fn: F, options: CachedOptions<NoInfer<F>> = {}): F {
  const step = wrappedSteps.get(fn);
  if (step) return step.wrap(cached(step.fn as F, options)) as F;

  return disguiseAs(fn, function (this: unknown, ...args: Parameters<F>) {
    const { cacheFolder } = settings();
    if (cacheFolder === undefined) return Reflect.apply(fn, this, args);
    const active = context.active();
    const name = currentStep()?.definition.name ?? (fn.name || 'a function');
    const found = orWarn(name, () => {
      // With its source in the key, an edit to the function drops its results.
      const identity = [name, fn.name, String(fn), replicaOf(active)];
      const folder = join(cacheFolder, hashOf([identity, options.key ? options.key(...args) : args]));
      const holds = ({ reads }: CacheEntry): boolean =>
        reads.every((read) => resolveParam(active, read) === read.value);
      return { folder, entry: readEntries(folder).find(holds) };
    });
    if (!found) return Reflect.apply(fn, this, args);
    if (found.entry) return replay(active, found.entry);
    return callAndStore(active, () => Reflect.apply(fn, this, args), name, found.folder);
  });
}

function replay(active: Context, { reads, promised, streamed, value }: CacheEntry): unknown {
  const step = currentStep();
  if (step) step.replayed = true;
  (step?.span ?? trace.getSpan(active))?.setAttribute(OWN.cached, true);
  for (const read of reads) recordParam(active, read);
  const result = streamed ? replayChunks(value as unknown[]) : value;
  return promised ? Promise.resolve(result) : result;
}

async function* replayChunks(chunks: unknown[]): AsyncGenerator<unknown> {
  yield* chunks;
}

function callAndStore(active: Context, call: () => unknown, name: string, folder: string): unknown {
  const reads = new Map<string, ParamRead>();
  let promised = false;
  const store = (value: unknown, streamed: boolean): void =>
    orWarn(name, () =>
      writeEntry(folder, { reads: [...reads.values()], promised, streamed, value: faithfulCopy(value) }),
    );
  const observer: CallObserver = {
    succeed: (value) => store(value, false),
    fail: () => {},
    stream: (stream) => {
      const chunks: unknown[] = [];
      // The replay is an async generator, which could not stand in for a stream with other members.
      const canReplay = types.isGeneratorObject(stream) && Symbol.asyncIterator in stream;
      if (!canReplay) warnOnce(`"${name}" is not cached: of streams, only async generators can be replayed.`);
      return {
        chunk: (chunk) => canReplay && chunks.push(chunk),
        end: (ending) => canReplay && ending === 'complete' && store(chunks, true),
        fail: () => {},
      };
    },
  };
  const noted = (): unknown => {
    const result = call();
    promised = typeof Object(result).then === 'function';
    return result;
  };
  return followCall(active.setValue(PARAM_READS, [...paramReadsOf(active), reads]), noted, undefined, [], observer);
}

function orWarn<T>(name: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    warnOnce(`"${name}" is not cached: ${messageOf(error).split('\n')[0]}`);
    return undefined;
  }
}
