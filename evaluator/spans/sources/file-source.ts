import { createReadStream } from 'node:fs';
import { codeOf, InputError } from '../../errors/input-error.js';
import { ByteReader } from '../bytes/byte-reader.js';
import { OverLimit } from '../limits.js';
import type { SpanBatch } from '../span.js';
import type { ReadContext, SpanSource } from '../span-source.js';
import { type FoundFile, findFiles, STANDARD_INPUT, unreadable } from './find-files.js';
import { type Nothing, readFile } from './read-file.js';

const ACCEPTED =
  'otel-eval reads OTLP (JSON, JSON lines or protobuf), exports from Jaeger, Tempo, Zipkin, Langfuse, Phoenix, MLflow ' +
  "and ClickHouse, console exporters' output, JSON lists of spans and local_json recordings, plain or as gzip or zstd.";

const nameOf = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : path);

/** Spans from files, folders and globs, in any format that is known by its content. `-` is standard input. */
export function fileSource(patterns: string[]): SpanSource {
  const name = patterns.map(nameOf).join(', ');
  return {
    name,
    async *read(context) {
      const files = await findFiles(patterns);
      const passed: (Nothing & { name: string })[] = [];
      for (const file of files) {
        const nothing = yield* spansIn(file, context);
        if (!nothing) continue;
        const passedFile = { ...nothing, name: nameOf(file.path) };
        if (file.isNamed && nothing.kind === 'foreign') throw noSpans(passedFile.name, [passedFile]);
        passed.push(passedFile);
      }
      if (passed.length === files.length) throw noSpans(name, passed);
      // An empty or half-written file among others is no mistake: a Collector has just begun it.
      for (const file of passed) {
        for (const { position, problem } of file.problems ?? []) context.skip(file.name + position, problem);
      }
      const others = passed.filter(({ kind }) => kind !== 'broken').map((file) => file.name);
      if (others.length > 0) context.warn(`Passed over what holds no spans: ${shortList(others).join(', ')}.`);
    },
  };
}

async function* spansIn(
  { path, isRegular }: FoundFile,
  context: ReadContext,
): AsyncGenerator<SpanBatch, Nothing | undefined> {
  if (path === STANDARD_INPUT && process.stdin.isTTY) {
    throw new InputError('"-" reads traces from standard input, but nothing is piped in.');
  }
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: 1024 * 1024 });
  try {
    return yield* readFile(nameOf(path), new ByteReader(stream, isRegular ? path : undefined), context);
  } catch (error) {
    const isOfSystem = codeOf(error) !== undefined && !context.signal?.aborted;
    throw error instanceof OverLimit || isOfSystem ? unreadable(nameOf(path), error) : error;
  }
}

function noSpans(source: string, files: { name: string; holds: string }[]): InputError {
  const [only] = files;
  const held =
    files.length === 1 && only
      ? `No spans in ${only.name}: it holds ${only.holds}.`
      : [`No spans in ${source}:`, ...shortList(files.map(({ name, holds }) => `${name} holds ${holds}`))].join('\n  ');
  return new InputError(`${held}\n${ACCEPTED}`);
}

const SHOWN = 5;

const shortList = (items: string[]): string[] =>
  items.length > SHOWN ? [...items.slice(0, SHOWN), `and ${items.length - SHOWN} more`] : items;
