import { createHash } from 'node:crypto';
import type { Case } from '../../datasets/case.js';
import { readDataset } from '../../datasets/read-dataset.js';
import { toCases } from '../../datasets/to-cases.js';
import type { DatasetSummary } from '../../results/summary.js';
import type { Run } from '../../runs/run.js';
import { CaseShelf } from './case-shelf.js';
import type { ScoredJob } from './jobs/job.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';
import { casesWithTags } from './tag-filter.js';

const UNMATCHED_EXAMPLES = 10;

/** A dataset, with a record of which cases and runs found each other. */
export interface CaseBook {
  /** Those that a run is expected for. */
  readonly cases: Case[];
  shelf: CaseShelf;
  /** The steps that its cases give targets for. */
  stepNames: string[];
  caseOf(run: Run, runsOfSession: Run[]): Case | undefined;
  record(matches: ScoredJob['matches']): void;
  summary(): DatasetSummary;
}

export async function openCaseBook(settings: ScoreSettings, { warn }: ScoreControl): Promise<CaseBook | undefined> {
  const { dataset, datasetEncoding: encoding, tags } = settings;
  if (dataset === undefined) return undefined;
  const isFile = typeof dataset === 'string';
  const all = isFile ? await readDataset(dataset, { warn, encoding }) : toCases(dataset, 'dataset');
  const chosen = tags?.length ? new Set(casesWithTags(all, tags)) : undefined;
  const expected = [...all.keys()].filter((place) => chosen?.has(all[place] as Case) ?? true);
  const shelf = CaseShelf.of(all);
  const stepNames = new Set(expected.flatMap((place) => Object.keys(all[place]?.steps ?? {})));
  return caseBook(shelf, expected, [...stepNames], { path: isFile ? dataset : null, hash: hashOf(all, shelf) });
}

function caseBook(
  shelf: CaseShelf,
  expected: number[],
  stepNames: string[],
  origin: Pick<DatasetSummary, 'path' | 'hash'>,
): CaseBook {
  const isMatched = new Uint8Array(shelf.size);
  const unmatchedQuestions: string[] = [];
  let runsWithoutCase = 0;
  return {
    shelf,
    stepNames,
    get cases() {
      return expected.map((place) => shelf.at(place));
    },
    caseOf: (run, runsOfSession) => shelf.find(run, runsOfSession)?.case,
    record(matches) {
      for (const match of matches) {
        if (typeof match === 'number') isMatched[match] = 1;
        else {
          runsWithoutCase++;
          if (match.question !== null && unmatchedQuestions.length < UNMATCHED_EXAMPLES)
            unmatchedQuestions.push(match.question);
        }
      }
    },
    summary: () => ({
      ...origin,
      cases: expected.length,
      casesWithoutRun: expected
        .filter((place) => !isMatched[place])
        .map((place) => {
          const { id, question } = shelf.at(place);
          return { id, question };
        }),
      runsWithoutCase,
      unmatchedQuestions,
    }),
  };
}

/** Of the cases and not of the file, so that sorting the rows or saving in another format changes nothing. */
function hashOf(cases: Case[], shelf: CaseShelf): string {
  const hash = createHash('sha256');
  const idAt = (place: number): string => cases[place]?.id ?? '';
  for (const place of [...cases.keys()].sort((a, b) => (idAt(a) < idAt(b) ? -1 : 1))) hash.update(shelf.jsonAt(place));
  return hash.digest('hex').slice(0, 16);
}
