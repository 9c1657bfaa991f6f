const MB = 1024 * 1024;

/** Each is far above real use. docs/trace-files.md states them. */
export const LIMITS = {
  /** What has to be held whole: one span, one protobuf message, one line that is not JSON. Larger JSON streams. */
  valueBytes: 128 * MB,
  /** Levels of arrays and objects inside one another. */
  nesting: 500,
  /** Compressed input may always grow to this size, and beyond it to `expansion` times its own size. */
  decompressedBytes: 256 * MB,
  expansion: 500,
  /** Compression and framing inside one another. */
  layers: 4,
  /** Unreadable lines in a row. */
  brokenLines: 100_000,
} as const;

export const megabytes = (bytes: number): string => `${Math.round(bytes / MB)} MB`;

/** Ends the reading of a file. The message is the reason alone: whoever catches it knows the file. */
export class OverLimit extends Error {
  override readonly name = 'OverLimit';
}

export const tooLarge = (what: string): OverLimit =>
  new OverLimit(`${what} is larger than the limit of ${megabytes(LIMITS.valueBytes)}`);

export const TOO_DEEP = `it is nested deeper than the limit of ${LIMITS.nesting} levels`;
