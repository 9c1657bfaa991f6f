export interface RowSink {
  /** `place` is for people, such as `line 3`. */
  row(row: unknown, place: string): void;
  warn(message: string): void;
}

/** A dataset format that is kept as text. `path` is for messages. */
export interface TextFormat {
  read(text: string, path: string, sink: RowSink): void;
}
