import type { Case } from '../../datasets/case.js';
import { looseKey } from '../../datasets/question-key.js';
import { appendCases, casesToAppendTo } from '../../datasets/write-dataset.js';
import { InputError } from '../../errors/input-error.js';
import type { RunResult, RunStatus } from '../../results/run-result.js';
import { count } from '../../results/wording.js';
import type { SpanSource } from '../../spans/span-source.js';
import { scoreExperiment } from '../score/score-experiment.js';
import type { ScoreControl, ScoreSettings } from '../score/score-settings.js';
import { casesWithTags } from '../score/tag-filter.js';
import { caseFromRun } from './case-from-run.js';
import { earlierTurnsKeeper } from './earlier-turns.js';
import { scoreFilter } from './score-filter.js';

/** With all the turns before each, a session would cost the square of its length. */
const MOST_EARLIER_TURNS = 20;

export interface RunFilters {
  status?: RunStatus[];
  /** Of the run's case, or its parameters. */
  tag?: string[];
  score?: string[];
}

export interface CasesTaken {
  file: string;
  runs: number;
  added: number;
  /** Of those added. */
  withoutReference: number;
  withFailedAnswer: number;
  leftOut: { noQuestion: number; filtered: number; duplicates: number; alreadyThere: number };
  incomplete: string[];
}

/** Scores the traces, and adds a case to the file for each question that the filters let through and the file lacks. */
export async function casesFromTraces(
  sources: SpanSource[],
  file: string,
  filters: RunFilters,
  settings: ScoreSettings,
  control: ScoreControl,
): Promise<CasesTaken> {
  const conditions = (filters.score ?? []).map(scoreFilter);
  const options = { encoding: settings.dataset === file ? settings.datasetEncoding : undefined };
  const present = new Set((await casesToAppendTo(file, options)).map(askingKey));
  const candidates: Candidate[] = [];
  let noQuestion = 0;
  const turnsBefore = earlierTurnsKeeper();
  const take = (result: RunResult): void => {
    const { question, status, references, tags, parameters } = result;
    const earlier = turnsBefore(result).slice(-MOST_EARLIER_TURNS);
    if (!question?.trim()) return void noQuestion++;
    if ((filters.status?.includes(status) ?? true) && conditions.every(({ holds }) => holds(result))) {
      const testCase = caseFromRun(
        result,
        question,
        earlier.flatMap((turn) => turn.question || []),
      );
      const values = Object.entries(parameters).map(([name, value]) => [name, String(value)]);
      const hasFailedAnswer = status === 'fail' && references.length === 0 && testCase.references.length > 0;
      candidates.push({ testCase, status, hasFailedAnswer, tags: { ...Object.fromEntries(values), ...tags } });
    }
  };
  const summary = await scoreExperiment(sources, settings, { take }, control);
  control.signal?.throwIfAborted();
  for (const { check } of conditions) check(summary);
  if (noQuestion === summary.runs && noQuestion > 0) {
    throw new InputError(
      `No question is recorded in ${count(noQuestion, 'run')}. ${summary.notes[0]?.note ?? ''}`.trim(),
    );
  }

  const wanted = withTags(candidates, filters.tag);
  const distinct = bestOfEach(wanted);
  const fresh = distinct.filter(({ testCase }) => !present.has(askingKey(testCase)));
  await appendCases(
    file,
    fresh.map(({ testCase }) => testCase),
    options,
  );
  return {
    file,
    runs: summary.runs,
    added: fresh.length,
    withoutReference: fresh.filter(({ testCase }) => testCase.references.length === 0).length,
    withFailedAnswer: fresh.filter(({ hasFailedAnswer }) => hasFailedAnswer).length,
    leftOut: {
      noQuestion,
      filtered: summary.runs - noQuestion - wanted.length,
      duplicates: wanted.length - distinct.length,
      alreadyThere: distinct.length - fresh.length,
    },
    incomplete: summary.incomplete,
  };
}

interface Candidate {
  testCase: Case;
  status: RunStatus;
  hasFailedAnswer: boolean;
  tags: Case['tags'];
}

function withTags(candidates: Candidate[], filters: string[] = []): Candidate[] {
  if (filters.length === 0 || candidates.length === 0) return candidates;
  const byCase = new Map(candidates.map((each) => [{ ...each.testCase, tags: each.tags }, each]));
  return casesWithTags([...byCase.keys()], filters).flatMap((tagged) => byCase.get(tagged) ?? []);
}

/** Equal for cases that no run could tell apart by their text. */
const askingKey = ({ earlierTurns = [], question }: Case): string =>
  [...earlierTurns, question].map(looseKey).join('\n');

/** Of the runs that ask the same, the first that passed; failing that, the first that did not fail, or has an answer. */
function bestOfEach(candidates: Candidate[]): Candidate[] {
  const merit = ({ status, testCase }: Candidate): number =>
    testCase.references.length === 0 ? 0 : status === 'fail' ? 1 : status === 'pass' ? 3 : 2;
  const best = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const key = askingKey(candidate.testCase);
    const rival = best.get(key);
    if (!rival || merit(candidate) > merit(rival)) best.set(key, candidate);
  }
  return [...best.values()];
}
