import type { Comparison } from '../../results/comparison/comparison.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';
import type { ShownRun, ShownSummary } from './page-data.js';
import { embeddable } from './page-html.js';

interface Limits {
  characters: number;
  items: number;
}

/** Tried in turn until the value fits. The last still leaves ids and histograms whole. */
const LIMITS: Limits[] = [
  { characters: 20_000, items: 1000 },
  { characters: 4000, items: 300 },
  { characters: 1000, items: 250 },
  { characters: 300, items: 250 },
  { characters: 200, items: 50 },
  { characters: 100, items: 14 },
];
const MOST_LISTED_CASES = 20;
const MOST_SUMMARY_BYTES = 1_500_000;
const MOST_COMPARISON_BYTES = 6_000_000;

export function runJson(result: RunResult, mostBytes: number): string {
  return fitted(result, mostBytes, (limits): ShownRun => {
    const steps = result.steps.filter(({ spanId }, at) => at < limits.items - 1 || spanId === result.rootCause?.spanId);
    const facts = result.facts?.slice(0, limits.items).map((trail) => ({
      ...trail,
      steps: Object.fromEntries(
        steps.flatMap(({ spanId }) => {
          const state = trail.steps[spanId];
          return state ? [[spanId, state]] : [];
        }),
      ),
    }));
    return { ...cutFields({ ...result, steps, facts }, limits), shortened: true };
  });
}

export function shownSummary(summary: Summary): ShownSummary {
  const { dataset } = summary;
  return {
    ...summary,
    dataset: dataset && { ...dataset, casesWithoutRun: dataset.casesWithoutRun.slice(0, MOST_LISTED_CASES) },
    casesWithoutRun: dataset?.casesWithoutRun.length ?? 0,
  };
}

export function summaryJson(summary: Summary): string {
  const shown = shownSummary(summary);
  return fitted(shown, MOST_SUMMARY_BYTES, (limits) => cutFields(shown, limits));
}

export function comparisonJson(comparison: Comparison): string {
  return fitted(comparison, MOST_COMPARISON_BYTES, (limits) => cutFields(comparison, limits));
}

function fitted<T>(whole: T, mostBytes: number, within: (limits: Limits) => T): string {
  let json = embeddable(whole);
  for (const limits of LIMITS) {
    if (Buffer.byteLength(json) <= mostBytes) break;
    json = embeddable(within(limits));
  }
  return json;
}

/** Keeps every field of `record` itself, whose keys are ours. */
function cutFields<T extends object>(record: T, limits: Limits): T {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, cut(value, limits)])) as T;
}

/** More than any of our own types has, so only tags and the like lose keys. */
const FEWEST_KEYS = 30;

function cut(value: unknown, limits: Limits): unknown {
  if (typeof value === 'string') return cutText(value, limits.characters);
  if (Array.isArray(value)) return value.slice(0, limits.items).map((item) => cut(item, limits));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).slice(0, Math.max(limits.items, FEWEST_KEYS));
  return Object.fromEntries(entries.map(([key, item]) => [cutText(key, limits.characters), cut(item, limits)]));
}

function cutText(text: string, characters: number): string {
  return text.length <= characters ? text : `${text.slice(0, characters).replace(/[\ud800-\udbff]$/, '')}…`;
}
