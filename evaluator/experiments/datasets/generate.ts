import type { Case } from '../../datasets/case.js';
import { appendCases, casesToAppendTo } from '../../datasets/write-dataset.js';
import { InputError, messageOf } from '../../errors/input-error.js';
import { type JudgeControl, type JudgeSettings, type OpenJudge, openJudge } from '../../judges/open-judge.js';
import { count } from '../../results/wording.js';
import { type Assignment, assignmentsOf } from './assignments.js';
import { KEYWORDS } from './generation-prompts.js';
import { NearDuplicates } from './near-duplicates.js';
import { passageIndex } from './passage-index.js';
import type { QuestionType } from './question-types.js';
import { readPassages } from './read-passages.js';
import { type Flaw, type Writer, workBackwards, writeCase } from './write-case.js';

/** For each question that is wanted, so that documents with little in them cannot run up a bill. */
export const MOST_TRIES = 3;

export interface GenerateSettings {
  judge: JudgeSettings;
  count: number;
  types: QuestionType[];
  seed: number;
  /** The step whose input the cases ask, and what such an input is like. */
  inputOf?: string;
  inputStyle?: string;
  encoding?: string;
}

export type Dropped = Flaw | 'duplicate' | 'alreadyThere' | 'judgeFailed';

export interface CasesGenerated {
  file: string;
  documents: number;
  passages: number;
  added: number;
  types: { type: QuestionType; wanted: number; made: number }[];
  dropped: Partial<Record<Dropped, number>>;
  judge: { name: string } & ReturnType<OpenJudge['spending']>;
  incomplete: string[];
}

/** Has the judge write cases from documents, and adds those that the file lacks. The file has no say in what is written. */
export async function generateCases(
  folder: string,
  file: string,
  settings: GenerateSettings,
  control: JudgeControl & { progress?(made: number): void },
): Promise<CasesGenerated> {
  const present = await casesToAppendTo(file);
  const passages = await readPassages(folder, { warn: control.warn, encoding: settings.encoding });
  const judge = await openJudge(settings.judge, control);
  const writer: Writer = { judge, nearest: passageIndex(passages), dryRun: control.dryRun };
  const stop = AbortSignal.any([judge.stopped, ...(control.signal ? [control.signal] : [])]);
  const quotas = settings.types.map((type, index) => {
    const wanted = Math.ceil((settings.count - index) / settings.types.length);
    return {
      type,
      wanted,
      made: 0,
      tries: wanted * MOST_TRIES,
      assignments: assignmentsOf(type, passages, writer.nearest, settings.seed),
    };
  });

  const dropped: CasesGenerated['dropped'] = {};
  const drop = (why: Dropped): void => {
    dropped[why] = (dropped[why] ?? 0) + 1;
  };
  const failures: unknown[] = [];
  const made: Case[] = [];
  let written = 0;
  async function attempt(assignment: Assignment): Promise<Case | Dropped> {
    try {
      const outcome = await writeCase(assignment, writer);
      if (typeof outcome === 'string') return outcome;
      control.progress?.(Math.min(++written, settings.count));
      const { inputOf, inputStyle = KEYWORDS } = settings;
      return inputOf === undefined ? outcome : await workBackwards(outcome, inputOf, inputStyle, writer);
    } catch (error) {
      failures.push(error);
      return 'judgeFailed';
    }
  }

  // A round asks for all that is lacking and takes the replies in order, so their timing changes nothing.
  const seen = new NearDuplicates();
  while (!stop.aborted) {
    const round = quotas.flatMap((quota) => {
      const size = Math.min(quota.wanted - quota.made, quota.tries);
      quota.tries -= size;
      return Array.from({ length: size }, () => quota.assignments.next().value).flatMap((assignment) =>
        assignment ? [attempt(assignment).then((outcome) => ({ quota, outcome }))] : [],
      );
    });
    if (round.length === 0) break;
    for (const { quota, outcome } of await Promise.all(round)) {
      if (typeof outcome === 'string') drop(outcome);
      else if (!control.dryRun && seen.has(outcome)) drop('duplicate');
      else {
        seen.add(outcome);
        made.push(outcome);
        quota.made++;
      }
    }
  }
  if (made.length === 0 && stop.reason instanceof InputError) throw stop.reason;

  const earlier = new NearDuplicates(present);
  const fresh = made.filter((testCase) => !earlier.has(testCase));
  if (fresh.length < made.length) dropped.alreadyThere = made.length - fresh.length;
  if (!control.dryRun) await appendCases(file, fresh);
  const failed =
    failures.length > 0 && `${count(failures.length, 'question')} could not be had: ${messageOf(failures[0])}`;
  const shortfall = stop.aborted ? messageOf(stop.reason) : failed;
  return {
    file,
    documents: new Set(passages.map(({ documentId }) => documentId)).size,
    passages: passages.length,
    added: control.dryRun ? 0 : fresh.length,
    types: quotas.map(({ type, wanted, made: amount }) => ({ type, wanted, made: amount })),
    dropped,
    judge: { name: judge.name, ...judge.spending() },
    incomplete: shortfall && made.length < settings.count ? [shortfall] : [],
  };
}
