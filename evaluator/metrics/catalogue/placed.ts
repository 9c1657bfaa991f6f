import { InputError } from '../../errors/input-error.js';
import type { ConcernedMetric } from '../concern.js';
import { isNamed } from '../custom/placement.js';
import type { Metric } from '../metric.js';

/** A metric in its place in one scoring. One name may have several places: the answer, and various steps. */
export interface Placed {
  metric: ConcernedMetric;
  /** What is measured, whatever the score is called. Absent for a metric of the user's own, which is like no other. */
  meaning?: string;
  /** Where the configuration names them. */
  steps?: string[];
  /** Its verdict counts in the run's status, whatever else does. */
  decides: boolean;
  /** Its threshold was set for this place, so `thresholds` leaves it alone. */
  hasOwnThreshold?: boolean;
  prompts?: string[];
}

/** Both together, with each name scored once in a place: a choice wins over a default, and named steps over all steps. */
export function combine(defaults: Placed[], chosen: Placed[]): Placed[] {
  const all = [...defaults, ...chosen];
  for (const [index, placed] of all.entries()) {
    for (const earlier of all.slice(0, index)) checkPair(earlier, placed, chosen.includes(earlier));
  }
  return all.flatMap((placed) => {
    const { metric } = placed;
    const rivals = chosen.filter((other) => other !== placed && isSameScore(other, placed));
    if (rivals.length === 0 || placed.steps) return [placed];
    if (defaults.includes(placed) && rivals.some(({ steps }) => !steps)) return [];
    const taken = rivals.flatMap(({ steps = [] }) => steps);
    const appliesTo: Metric['appliesTo'] = (subject) =>
      !isNamed(subject.step, taken) && (metric.appliesTo?.(subject) ?? true);
    return [{ ...placed, metric: { ...metric, appliesTo } }];
  });
}

function isSameScore({ metric: a }: Placed, { metric: b }: Placed): boolean {
  return a.name === b.name && a.target === b.target;
}

function checkPair(a: Placed, b: Placed, areBothChosen: boolean): void {
  const { name } = a.metric;
  if (name !== b.metric.name) return;
  if (a.meaning === undefined || a.meaning !== b.meaning) {
    throw new InputError(`Two metrics are called "${name}". A name has one definition: give yours another.`);
  }
  if (!areBothChosen || !isSameScore(a, b)) return;
  const step = a.steps?.find((each) => b.steps?.includes(each));
  if (step === undefined && (a.steps || b.steps)) return;
  const place = step === undefined ? '' : ` for the step ${step}`;
  throw new InputError(`metrics has ${name} twice${place}. Remove one, or give it another name with "as".`);
}
