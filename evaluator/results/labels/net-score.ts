import { type Label, PAIRWISE } from './label.js';

export interface NetScore {
  better: number;
  same: number;
  worse: number;
  /** Better less worse. */
  net: number;
}

export function netScore(labels: Label[]): NetScore {
  const votes = (wanted: number): number =>
    labels.filter(({ metric, value }) => metric === PAIRWISE && value === wanted).length;
  const [better, same, worse] = [votes(1), votes(0), votes(-1)];
  return { better, same, worse, net: better - worse };
}
