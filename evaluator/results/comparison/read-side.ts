import { existsSync } from 'node:fs';
import { InputError } from '../../errors/input-error.js';
import { combinationOf } from '../breakdown-tally.js';
import { readResults, readSummary } from '../read-experiment.js';
import type { Summary } from '../summary.js';
import { CaseOutcomes } from './case-outcomes.js';

/** One of the two experiments of a comparison. */
export interface Side {
  name: string;
  summary: Pick<Summary, 'dataset' | 'judge' | 'thresholds' | 'version' | 'incomplete' | 'statuses'>;
  outcomes: CaseOutcomes;
}

/** Reads `FOLDER`, or `FOLDER@name=value,name=value` for only the runs with those parameters. */
export async function readSide(name: string): Promise<Side> {
  const [, folder = name, selection] = (!existsSync(name) && /^(.*)@([^@/\\]+=.*)$/.exec(name)) || [];
  const wanted = selection?.split(',').map((pair) => pair.trim()) ?? [];
  const summary = readSummary(folder);
  const outcomes = new CaseOutcomes();
  const others = new Set<string>();
  let selected = 0;
  for await (const result of readResults(folder)) {
    const pairs = Object.entries(result.parameters).map(([key, value]) => `${key}=${value}`);
    if (wanted.every((pair) => pairs.includes(pair))) {
      outcomes.add(result);
      selected++;
    } else if (pairs.length > 0 && others.size < 10) others.add(combinationOf(result.parameters));
  }
  if (selection !== undefined && selected === 0) {
    const present = others.size > 0 ? `Its runs have: ${[...others].join('; ')}.` : 'Its runs record no parameters.';
    throw new InputError(`No run in ${folder} has ${selection}. ${present}`);
  }
  return { name, summary, outcomes };
}
