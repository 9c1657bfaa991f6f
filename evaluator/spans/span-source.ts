import type { SpanBatch } from './span.js';

export interface ReadContext {
  /** A line or record that could not be read and was left out. `place` is such as `traces.jsonl:12`. */
  skip(place: string, reason: string): void;
  warn(message: string): void;
  signal?: AbortSignal;
}

/** Where spans come from: files, Jaeger, DynamoDB. Batches come in any order; a source that cannot be read throws. */
export interface SpanSource {
  /** For messages and the summary. Holds no credentials. */
  name: string;
  read(context: ReadContext): AsyncIterable<SpanBatch>;
}
