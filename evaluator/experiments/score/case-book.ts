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
  cases: Case[];
  shelf: CaseShelf;
  caseOf(run: Run, runsOfSession: Run[]): Case | undefined;
  record(matches: ScoredJob['matches']): void;
  summary(): DatasetSummary;
}

export async function openCaseBook(settings: ScoreSettings, { warn }: ScoreControl): Promise<CaseBook | undefined> {
  const { dataset, datasetEncoding: encoding, tags } = settings;
  if (dataset === undefined) return undefined;
  const isFile = typeof dataset === 'string';
  const all = isFile ? await readDataset(dataset, { warn, encoding }) : toCases(dataset, 'dataset');
  return caseBook(all, tags?.length ? casesWithTags(all, tags) : all, isFile ? dataset : null);
}

function caseBook(all: Case[], cases: Case[], path: string | null): CaseBook {
  const shelf = CaseShelf.of(all);
  const matched = new Set<Case | undefined>();
  const unmatchedQuestions: string[] = [];
  let runsWithoutCase = 0;
  return {
    cases,
    shelf,
    caseOf: (run, runsOfSession) => shelf.find(run, runsOfSession)?.case,
    record(matches) {
      for (const match of matches) {
        if (typeof match === 'number') matched.add(all[match]);
        else {
          runsWithoutCase++;
          if (match.question !== null && unmatchedQuestions.length < UNMATCHED_EXAMPLES)
            unmatchedQuestions.push(match.question);
        }
      }
    },
    summary: () => ({
      path,
      hash: hashOf(all),
      cases: cases.length,
      casesWithoutRun: cases.filter((each) => !matched.has(each)).map(({ id, question }) => ({ id, question })),
      runsWithoutCase,
      unmatchedQuestions,
    }),
  };
}

/** Of the cases and not of the file, so that sorting the rows or saving in another format changes nothing. */
function hashOf(cases: Case[]): string {
  const hash = createHash('sha256');
  for (const each of cases.toSorted((a, b) => (a.id < b.id ? -1 : 1))) hash.update(JSON.stringify(each));
  return hash.digest('hex').slice(0, 16);
}
