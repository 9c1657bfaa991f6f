import type { JsonObject } from '../json/json-object.js';
import type { SpanBatch } from '../span.js';

/** Where a format puts what it reads. */
export interface Output extends SpanBatch {
  /** Says why a record was left out. */
  reject(reason: string): void;
}

/** A container that is written as JSON. */
export interface Format {
  /** The keys on the way to its records. A large document is cut into pieces along them. */
  listKeys?: string[];
  /** Reads the record and returns true, if it is of this format. */
  read(record: JsonObject, output: Output): boolean;
}

export const NO_IDS = 'a span has no trace id or no span id';
