const MB = 1024 * 1024;

/** Each is far above real use. docs/trace-files.md states them. */
export const LIMITS = {
  /** One span, or any other value that has to be held whole. Lines and documents have no limit: they stream. */
  valueBytes: 128 * MB,
  /** Levels of arrays and objects inside one another. */
  nesting: 500,
  /** Compressed input may always grow to this size, and beyond it by `expansion` times its own size. */
  decompressedBytes: 256 * MB,
  expansion: 500,
} as const;

export const megabytes = (bytes: number): string => `${Math.round(bytes / MB)} MB`;
