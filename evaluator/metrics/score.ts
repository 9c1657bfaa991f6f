/** A part of a text that a score points at. */
export interface Mark {
  /** `missing`: a part of the reference that the answer lacks. `unsupported`: a part of the answer with no source. */
  kind: 'missing' | 'unsupported';
  text: string;
}

/** Only a `scored` result has a value: one that was skipped or failed never enters a mean. */
export interface Score {
  metric: string;
  status: 'scored' | 'skipped' | 'error';
  /** 0 to 1, higher is better; null unless scored. */
  value: number | null;
  /** The value on the metric's own scale, such as 1 to 5. */
  raw?: number;
  /** Null unless scored, and for a metric with no threshold. */
  passed: boolean | null;
  explanation: string;
  /** `builtin` or `provider:model`. */
  judge: string;
  marks?: Mark[];
}
