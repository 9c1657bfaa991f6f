import type { RunResult } from './run-result.js';
import type { Breakdown } from './summary.js';
import { TotalsTally } from './totals-tally.js';

/** A column with more values than this is free text or an id, and says nothing as a breakdown. */
const MOST_VALUES = { tag: 50, parameter: 200, combination: 1000 };
const MOST_KEYS = 100;

interface Tally {
  by: Breakdown['by'];
  key: string;
  /** Null once it has too many values. */
  groups: Map<string, TotalsTally> | null;
}

/** Names a combination of parameter values, the same whatever order they were recorded in. */
export function combinationOf(parameters: RunResult['parameters']): string {
  return Object.keys(parameters)
    .sort()
    .map((name) => `${name}=${parameters[name]}`)
    .join(', ');
}

/** Adds up runs by tag and by parameter. */
export class BreakdownTally {
  readonly #tallies = new Map<string, Tally>();

  add(result: RunResult): void {
    for (const [key, value] of Object.entries(result.tags)) {
      if (value === '') this.#addTo('tag', 'tag', key, result);
      else this.#addTo('tag', key, value, result);
    }
    const parameters = Object.entries(result.parameters);
    for (const [key, value] of parameters) this.#addTo('parameter', key, String(value), result);
    if (parameters.length > 1) this.#addTo('combination', 'parameters', combinationOf(result.parameters), result);
  }

  breakdowns(): Breakdown[] {
    const byValue = new Intl.Collator('en', { numeric: true });
    return [...this.#tallies.values()].flatMap(({ by, key, groups }) => {
      if (!groups) return [];
      const totals = [...groups].map(([value, tally]) => ({ value, ...tally.totals() }));
      return [{ by, key, groups: totals.sort((a, b) => byValue.compare(a.value, b.value)) }];
    });
  }

  #addTo(by: Breakdown['by'], key: string, value: string, result: RunResult): void {
    const id = `${by} ${key}`;
    if (!this.#tallies.has(id) && this.#tallies.size < MOST_KEYS) this.#tallies.set(id, { by, key, groups: new Map() });
    const tally = this.#tallies.get(id);
    if (!tally?.groups) return;
    const group = tally.groups.get(value) ?? new TotalsTally();
    group.add(result);
    tally.groups.set(value, group);
    if (tally.groups.size > MOST_VALUES[by]) tally.groups = null;
  }
}
