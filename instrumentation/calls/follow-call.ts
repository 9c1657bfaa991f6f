import { types } from 'node:util';
import { type Context, context } from '@opentelemetry/api';
import { followStream, isPlainWebStream, isStream, type StreamObserver } from './follow-stream.js';
import { endingOnce } from './open-streams.js';

export type AnyFunction = (...args: never[]) => unknown;

/** Hears of exactly one of these. None of them may throw. */
export interface CallObserver {
  succeed(result: unknown): void;
  fail(error: unknown): void;
  stream(stream: object): StreamObserver;
}

/** Calls a sync, async or streaming function in a context, and hands back what it returned or threw. */
export function followCall(
  active: Context,
  fn: AnyFunction,
  self: unknown,
  args: readonly unknown[],
  observer: CallObserver,
): unknown {
  let result: unknown;
  try {
    result = context.with(active, fn, self, ...(args as never[]));
  } catch (error) {
    observer.fail(error);
    throw error;
  }
  if (!isThenable(result)) return settle(result, active, observer);
  if (isPromiseWithExtras(result)) {
    // Such as the SDKs' promises with `withResponse()`: a promise derived from it would lack the method.
    result.then(
      (value) => (isPlainWebStream(value) ? observer.succeed(undefined) : settle(value, active, observer)),
      (error) => observer.fail(error),
    );
    return result;
  }
  // A query builder does its work when `then` is called, so that too belongs in the context.
  const promise = types.isPromise(result) ? result : context.with(active, async () => await result);
  return promise.then(
    (value) => settle(value, active, observer),
    (error) => {
      observer.fail(error);
      throw error;
    },
  );
}

function settle(result: unknown, active: Context, observer: CallObserver): unknown {
  if (!isStream(result)) {
    observer.succeed(result);
    return result;
  }
  return followStream(result, active, endingOnce(result, observer.stream(result)));
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}

function isPromiseWithExtras(value: PromiseLike<unknown>): boolean {
  return types.isPromise(value) && (value.constructor.name !== 'Promise' || Object.keys(value).length > 0);
}

/** Frameworks read a function's name and its number of parameters. */
export function disguiseAs<F extends AnyFunction>(original: F, wrapper: AnyFunction): F {
  return Object.defineProperties(wrapper, {
    name: { value: original.name },
    length: { value: original.length },
  }) as F;
}
