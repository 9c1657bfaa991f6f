import type { Case } from '../../datasets/case.js';
import { InputError } from '../../errors/input-error.js';

const MOST_SHOWN = 20;

const labelsOf = ({ tags }: Case): string[] =>
  Object.entries(tags).map(([key, value]) => (value ? `${key}=${value}` : key));

/** A filter is `NAME=VALUE`, or a word that is a tag's name or value. Those of one name are alternatives; all names must hold. */
export function casesWithTags(cases: Case[], filters: string[]): Case[] {
  const nameOf = (filter: string): string => filter.slice(0, filter.indexOf('=') + 1);
  const groups = [...new Set(filters.map(nameOf))].map((name) => filters.filter((filter) => nameOf(filter) === name));
  const chosen = cases.filter((testCase) => {
    const has = new Set([...labelsOf(testCase), ...Object.entries(testCase.tags).flat()]);
    return groups.every((alternatives) => alternatives.some((filter) => has.has(filter)));
  });
  if (chosen.length > 0) return chosen;
  const present = [...new Set(cases.flatMap(labelsOf))].slice(0, MOST_SHOWN);
  throw new InputError(
    `No case has the tags ${filters.join(', ')}. The dataset has: ${present.join(', ') || 'no tags'}.`,
  );
}
