import { bootstrapInterval } from './bootstrap.js';
import { balancedAccuracy, bestThreshold, type Labelled, outcomesAt } from './classification.js';
import type { Interval } from './interval.js';

const FOLDS = 10;

export interface ThresholdGain {
  /** The balanced accuracy when each label meets a threshold that was chosen without its cluster. */
  crossValidated: number;
  /** Over the current threshold. */
  gain: number;
  interval: Interval | null;
}

/**
 * What choosing the best threshold is worth on labels that did not choose it. Clusters are dealt to ten folds in the
 * order of their names. Where the other folds show no threshold that beats chance, the current one stays.
 */
export function thresholdGain(
  labelled: readonly (Labelled & { cluster: string })[],
  current: number,
): ThresholdGain | null {
  const clusters = [...new Set(labelled.map(({ cluster }) => cluster))].sort();
  const foldOf = new Map(clusters.map((cluster, index) => [cluster, index % FOLDS]));
  const chosen = Array.from(
    { length: FOLDS },
    (_, fold) => bestThreshold(labelled.filter(({ cluster }) => foldOf.get(cluster) !== fold))?.threshold ?? current,
  );
  const heldOut = labelled.map(({ value, passed, cluster }) => ({
    cluster,
    before: { passed, value: value - current },
    after: { passed, value: value - (chosen[foldOf.get(cluster) ?? 0] ?? current) },
  }));
  const accuracy = (sample: typeof heldOut, side: 'before' | 'after'): number | null =>
    balancedAccuracy(
      outcomesAt(
        sample.map((each) => each[side]),
        0,
      ),
    );
  const gainIn = (sample: typeof heldOut): number | null => {
    const [before, after] = [accuracy(sample, 'before'), accuracy(sample, 'after')];
    return before === null || after === null ? null : after - before;
  };
  const [crossValidated, gain] = [accuracy(heldOut, 'after'), gainIn(heldOut)];
  if (crossValidated === null || gain === null) return null;
  return {
    crossValidated,
    gain,
    interval: bootstrapInterval(heldOut, gainIn, { clusterOf: ({ cluster }) => cluster }),
  };
}
