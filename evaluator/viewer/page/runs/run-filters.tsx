import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { FAULTS } from '../../../results/faults.js';
import type { Summary } from '../../../results/summary.js';
import { oneLine, thousands } from '../../../results/wording.js';
import type { RunQuery } from '../../run-list.js';
import { STATUSES } from '../parts/badge.js';
import { adjust, type Parameters } from '../shell/address.js';
import { useHotkeys } from '../shell/use-hotkeys.js';

type Choice = [value: string, label: string];

const filter = (changes: Parameters): void => adjust({ ...changes, page: null });

export function RunFilters({ summary, query }: { summary: Summary; query: RunQuery }): JSX.Element {
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ '/': () => search.current?.focus() });

  const statuses = Object.entries(summary.statuses).flatMap(([status, runs]): Choice[] =>
    runs > 0 ? [[status, `${STATUSES[status as keyof typeof STATUSES].label} (${thousands(runs)})`]] : [],
  );
  const pairs = (kind: string): Choice[] =>
    summary.breakdowns.flatMap(({ by, key, groups }) =>
      by === kind ? groups.map(({ value }): Choice => [`${key}=${value}`, value ? `${key}: ${value}` : key]) : [],
    );
  const faults = [...new Set(summary.causes.map(({ fault }) => fault))];
  const sorts: Choice[] = [
    ['-worst', 'Best first'],
    ['-duration', 'Slowest first'],
    ['duration', 'Fastest first'],
    ['-time', 'Newest first'],
    ['time', 'Oldest first'],
    ...summary.metrics.flatMap(({ metric, scored }): Choice[] =>
      scored > 0 ? [[`score:${metric}`, `Lowest ${metric}`]] : [],
    ),
  ];
  const select = (key: keyof RunQuery, label: string, none: string, choices: Choice[]): JSX.Element | false => {
    const value = query[key] ?? '';
    const all = value === '' || choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
    return (
      (all.length > 1 || value !== '') && (
        <select
          aria-label={label}
          class={value && 'set'}
          value={value}
          onChange={(event) => filter({ [key]: event.currentTarget.value })}
        >
          <option value="">{none}</option>
          {all.map(([choice, text = '']) => (
            <option key={choice} value={choice}>
              {oneLine(text, 60)}
            </option>
          ))}
        </select>
      )
    );
  };
  return (
    <search class="filters">
      <input
        ref={search}
        type="search"
        aria-label="Search"
        placeholder="Search questions, answers and ids"
        value={query.search ?? ''}
        onInput={(event) => filter({ search: event.currentTarget.value })}
      />
      {select('status', 'Status', 'Any status', statuses)}
      {select(
        'cause',
        'Step to blame',
        'Any step',
        [...new Set(summary.causes.map(({ step }) => step))].map((step) => [step, step]),
      )}
      {select(
        'fault',
        'Fault',
        'Any fault',
        faults.map((fault) => [fault, FAULTS[fault].did]),
      )}
      {select('tag', 'Tag', 'Any tag', pairs('tag'))}
      {select('parameter', 'Parameter', 'Any parameter', pairs('parameter'))}
      {select('sort', 'Order', 'Worst first', sorts)}
    </search>
  );
}
