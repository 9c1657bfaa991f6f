/** The name under which people judge a run as a whole. It is held against the run's status. */
export const OVERALL = 'overall';
/** The name of a vote between a run's answer and the current one. */
export const PAIRWISE = 'pairwise';

/** The values that each scale allows. */
export const SCALES = {
  'pass-fail': [0, 1],
  '1-5': [1, 2, 3, 4, 5],
  pairwise: [-1, 0, 1],
} as const satisfies Record<string, readonly number[]>;

export type Scale = keyof typeof SCALES;

/** What a label is about. Ids come from the spans, so they are the same in every scoring of the same traces. */
export interface LabelTarget {
  runId: string;
  /** Absent for the run's answer. */
  spanId?: string;
  /** A metric, a question of the configuration, `overall` or `pairwise`. */
  metric: string;
}

/** A line of `labels.jsonl`: what a person said of a run or a step. */
export interface Label extends LabelTarget {
  formatVersion: number;
  scale: Scale;
  /** On its scale. Null for a note alone, and for an answer that was taken back. */
  value: number | null;
  note?: string;
  /** Of a pairwise vote: the answer that the run's was held against. */
  against?: string;
  /** ISO 8601. */
  createdAt: string;
}

export type NewLabel = Omit<Label, 'formatVersion' | 'createdAt'>;

export const labelKey = ({ runId, spanId, metric }: LabelTarget): string =>
  JSON.stringify([runId, spanId ?? null, metric]);

/** From 0 to 1, like the value of a score. */
export function labelScore({ scale, value }: Pick<Label, 'scale' | 'value'>): number | null {
  if (value === null) return null;
  return scale === 'pass-fail' ? value : scale === '1-5' ? (value - 1) / 4 : (value + 1) / 2;
}

/** 4 and 5 are passes. A pairwise vote is neither a pass nor a fail. */
export function labelPassed({ scale, value }: Pick<Label, 'scale' | 'value'>): boolean | null {
  if (value === null || scale === 'pairwise') return null;
  return value >= (scale === 'pass-fail' ? 1 : 4);
}

export function isNewLabel(label: unknown): label is NewLabel {
  if (typeof label !== 'object' || label === null) return false;
  const { runId, spanId, metric, scale, value, note, against } = label as Record<string, unknown>;
  if (typeof scale !== 'string' || !Object.hasOwn(SCALES, scale)) return false;
  const allowed: readonly unknown[] = SCALES[scale as Scale];
  return (
    [runId, metric].every((name) => typeof name === 'string' && name !== '') &&
    [spanId, note, against].every((text) => text === undefined || typeof text === 'string') &&
    (value === null || allowed.includes(value))
  );
}
