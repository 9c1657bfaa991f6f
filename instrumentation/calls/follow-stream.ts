import type { Readable } from 'node:stream';
import { types } from 'node:util';
import { type Context, context } from '@opentelemetry/api';

/** Read to its end, closed early by its reader, or dropped without being closed. */
export type Ending = 'complete' | 'stopped' | 'abandoned';

export interface StreamObserver {
  chunk(value: unknown): void;
  end(ending: Ending): void;
  fail(error: unknown): void;
}

type Method = (...args: unknown[]) => unknown;
type AnyIterator = Partial<Record<'next' | 'return' | 'throw', Method>>;

export function isStream(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.asyncIterator in value || (!Array.isArray(value) && types.isGeneratorObject(value));
}

/**
 * Tells the observer what the app reads from a stream, and runs the stream's own code in the given context.
 * Wherever it can, it returns the very object, so that its class and its other members stay as they are.
 */
export function followStream(stream: object, active: Context, observer: StreamObserver): object {
  if (isPlainWebStream(stream)) return followWebStream(stream, active, observer);
  const target: object = Object.isExtensible(stream) ? stream : Object.create(stream);
  if ('pipe' in stream && 'emit' in stream) followNodeStream(target as Readable, active, observer);
  else if (isOwnIterator(stream)) followIterator(stream, target, active, observer);
  else followIterable(stream as AsyncIterable<unknown>, target, active, observer);
  return target;
}

/** A subclass, such as LangChain's, has members that a new stream would lack, so it is followed as an iterable. */
export function isPlainWebStream(value: unknown): value is ReadableStream {
  return value instanceof ReadableStream && value.constructor.name === 'ReadableStream';
}

function isOwnIterator(stream: object): stream is AnyIterator {
  return 'next' in stream && typeof stream.next === 'function';
}

function replace(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, configurable: true, writable: true });
}

function followIterable(source: AsyncIterable<unknown>, target: object, active: Context, to: StreamObserver): void {
  const iterate = source[Symbol.asyncIterator].bind(source);
  replace(target, Symbol.asyncIterator, () => {
    replace(target, Symbol.asyncIterator, iterate);
    const iterator = { [Symbol.asyncIterator]: () => iterator };
    followIterator(context.with(active, iterate) as AnyIterator, iterator, active, to);
    return iterator;
  });
}

function followIterator(source: AnyIterator, target: object, active: Context, observer: StreamObserver): void {
  const fail = (error: unknown): never => {
    observer.fail(error);
    throw error;
  };
  for (const name of ['next', 'return', 'throw'] as const) {
    // Without a `return`, a loop that breaks would go unnoticed.
    const method = source[name] ?? (name === 'return' ? async (value: unknown) => ({ done: true, value }) : undefined);
    if (!method) continue;
    const see = (result: unknown): unknown => {
      const { done, value } = result as IteratorResult<unknown>;
      if (done) observer.end(name === 'next' ? 'complete' : 'stopped');
      else observer.chunk(value);
      return result;
    };
    replace(target, name, (...args: unknown[]) => {
      try {
        const result = context.with(active, method, source, ...args);
        return types.isPromise(result) ? result.then(see, fail) : see(result);
      } catch (error) {
        return fail(error);
      }
    });
  }
}

/** A listener for `data` would set the stream flowing, and one for `error` would hide the error from the app. */
function followNodeStream(stream: Readable, active: Context, observer: StreamObserver): void {
  const { emit, _read: read } = stream as { emit: Method; _read?: Method };
  if (read) replace(stream, '_read', (size: number) => context.with(active, read, stream, size));
  replace(stream, 'emit', (event: string, ...args: unknown[]) => {
    if (event === 'data') observer.chunk(args[0]);
    else if (event === 'error' && Object(args[0]).code !== 'ABORT_ERR') observer.fail(args[0]);
    else if (event === 'close' || event === 'error') observer.end('stopped');
    else if (event === 'end') observer.end('complete');
    return emit.call(stream, event, ...args);
  });
}

/** `pipeTo` and `Response` read a web stream from the inside, so only a new stream can see the chunks. */
function followWebStream(source: ReadableStream, active: Context, observer: StreamObserver): ReadableStream {
  let reader: ReadableStreamDefaultReader | undefined;
  let cancelled = false;
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    try {
      reader ??= source.getReader();
      const { done, value } = await context.with(active, reader.read, reader);
      if (cancelled) return;
      if (done) {
        observer.end('complete');
        controller.close();
      } else {
        observer.chunk(value);
        controller.enqueue(value);
      }
    } catch (error) {
      observer.fail(error);
      throw error;
    }
  };
  const cancel = (reason: unknown): Promise<void> => {
    cancelled = true;
    return (reader ?? source).cancel(reason).finally(() => observer.end('stopped'));
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}
