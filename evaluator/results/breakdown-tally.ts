import type { RunResult } from './run-result.js';
import type { Breakdown, Crossing } from './summary.js';
import { TotalsTally } from './totals-tally.js';

/** A column with more values than this is free text or an id, and says nothing as a breakdown. */
const MOST_VALUES = { tag: 50, parameter: 200, combination: 1000, 'parameter-by-tag': 200 };
const MOST_KEYS = { plain: 100, crossed: 20 };

interface Tally {
  by: Breakdown['by'];
  key: string;
  /** Null once it has too many values. */
  groups: Map<string, { value: string; crossing?: Crossing; totals: TotalsTally }> | null;
}

/** Names a combination of parameter values, the same whatever order they were recorded in. */
export function combinationOf(parameters: RunResult['parameters']): string {
  return Object.keys(parameters)
    .sort()
    .map((name) => `${name}=${parameters[name]}`)
    .join(', ');
}

/** Adds up runs by tag, by parameter, and by each parameter and tag together. */
export class BreakdownTally {
  readonly #tallies = { plain: new Map<string, Tally>(), crossed: new Map<string, Tally>() };

  add(result: RunResult): void {
    const tags = Object.entries(result.tags).map(([key, value]): [string, string] =>
      value === '' ? ['tag', key] : [key, value],
    );
    for (const [key, value] of tags) this.#addTo('tag', key, value, result);
    const parameters = Object.entries(result.parameters);
    for (const [key, value] of parameters) {
      this.#addTo('parameter', key, String(value), result);
      for (const [tagKey, tag] of tags) {
        this.#addTo('parameter-by-tag', `${key} by ${tagKey}`, `${value}, ${tag}`, result, {
          parameter: String(value),
          tag,
        });
      }
    }
    if (parameters.length > 1) this.#addTo('combination', 'parameters', combinationOf(result.parameters), result);
  }

  breakdowns(): Breakdown[] {
    const byValue = new Intl.Collator('en', { numeric: true });
    const breakdownsOf = (tallies: Map<string, Tally>): Breakdown[] =>
      [...tallies.values()].flatMap(({ by, key, groups }) => {
        if (!groups) return [];
        const rows = [...groups.values()].map(({ value, crossing, totals }) => ({
          value,
          ...crossing,
          ...totals.totals(),
        }));
        // The values of a parameter are what is compared, so those for one tag stand together.
        rows.sort((a, b) => byValue.compare(a.tag ?? '', b.tag ?? '') || byValue.compare(a.value, b.value));
        return [{ by, key, groups: rows }];
      });
    return [...breakdownsOf(this.#tallies.plain), ...breakdownsOf(this.#tallies.crossed).filter(variesBothWays)];
  }

  #addTo(by: Breakdown['by'], key: string, value: string, result: RunResult, crossing?: Crossing): void {
    const kind = crossing ? 'crossed' : 'plain';
    const [tallies, id] = [this.#tallies[kind], `${by} ${key}`];
    if (!tallies.has(id) && tallies.size < MOST_KEYS[kind]) tallies.set(id, { by, key, groups: new Map() });
    const tally = tallies.get(id);
    if (!tally?.groups) return;
    const name = crossing ? JSON.stringify(crossing) : value;
    const group = tally.groups.get(name) ?? { value, crossing, totals: new TotalsTally() };
    group.totals.add(result);
    tally.groups.set(name, group);
    if (tally.groups.size > MOST_VALUES[by]) tally.groups = null;
  }
}

/** With one value on either side, it would only repeat the breakdown by the other. */
function variesBothWays({ groups }: Breakdown): boolean {
  return (
    groups.some(({ parameter }) => parameter !== groups[0]?.parameter) &&
    groups.some(({ tag }) => tag !== groups[0]?.tag)
  );
}
