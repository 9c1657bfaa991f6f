/** One line of the benchmark's table. */
export interface Figure {
  work: string;
  /** With its unit, such as `4.2 s`. */
  measured: string;
  /** What it is held against, from the same run. */
  baseline: string;
  target?: { text: string; isMet: boolean };
}

export const seconds = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
export const whole = (value: number): string => Math.round(value).toLocaleString('en');

export function atMost(ratio: number, most: number): Figure['target'] {
  return { text: `${ratio.toFixed(2)}×, at most ${most}×`, isMet: ratio <= most };
}

export function atLeast(ratio: number, least: number): Figure['target'] {
  return { text: `${ratio.toFixed(2)}×, at least ${least}×`, isMet: ratio >= least };
}

export function under(value: number, limit: number, written: (value: number) => string): Figure['target'] {
  return { text: `under ${written(limit)}`, isMet: value < limit };
}

export function lineOf({ work, measured, baseline, target }: Figure): string {
  const verdict = target ? `${target.isMet ? 'met' : 'MISSED'}: ${target.text}` : '';
  return `${work.padEnd(50)} ${measured.padEnd(16)} ${baseline.padEnd(40)} ${verdict}`.trimEnd();
}
