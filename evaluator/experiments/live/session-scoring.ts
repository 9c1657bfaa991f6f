import { hash } from 'node:crypto';
import { EVALUATIONS_FILE } from '../../reports/write-back/evaluations-report.js';
import { RESULTS_FILE } from '../../results/read-experiment.js';
import type { RunResult } from '../../results/run-result.js';
import type { ScoredJob, Workers } from '../score/jobs/job.js';
import { isSampled } from '../score/jobs/sampling.js';
import { hasError } from '../score/jobs/score-job.js';
import { Lane } from './lane.js';
import type { Ledger, Session } from './ledger.js';
import type { LiveSettings } from './live-settings.js';
import { packedSession } from './stored-spans.js';

/** Who scores. There are two, so that runs which need no judge never wait for one. */
export interface Scorers {
  builtin: Omit<Workers, 'close'>;
  judge?: Omit<Workers, 'close'> & { stopped: AbortSignal };
}

interface Task {
  session: Session;
  /** Absent for all of them. */
  judgedTurns?: number[];
  /** The state of the session in which those turns were doubted. */
  doubtedAsOf?: number;
}

interface ScoredRun {
  result: RunResult;
  lines: [result: string, carriers: string];
}

/** Scores sessions, and records their results. */
export class SessionScoring {
  readonly #ledger: Ledger;
  readonly #scorers: Scorers;
  readonly #settings: LiveSettings;
  readonly #builtin: Lane<Task>;
  readonly #judge: Lane<Task> | undefined;
  readonly #taken = new Set<Session>();
  #failure: { error: unknown } | undefined;
  #isClosed = false;

  constructor(ledger: Ledger, scorers: Scorers, settings: LiveSettings) {
    const laneOf = (workers: Scorers['builtin']): Lane<Task> =>
      new Lane(workers, (tasks) =>
        this.#score(tasks, workers).catch((error: unknown) => {
          this.#failure ??= { error };
        }),
      );
    this.#ledger = ledger;
    this.#scorers = scorers;
    this.#settings = settings;
    this.#builtin = laneOf(scorers.builtin);
    this.#judge = scorers.judge && laneOf(scorers.judge);
  }

  /** Takes those that it does not have yet. Throws what has gone wrong since the last call. */
  take(sessions: Iterable<Session>): void {
    if (this.#failure) throw this.#failure.error;
    const [judged, plain]: [Task[], Task[]] = [[], []];
    for (const session of sessions) {
      if (this.#taken.has(session)) continue;
      this.#taken.add(session);
      if (this.#canJudge() && this.#isJudgedWhole(session)) judged.push({ session });
      else plain.push({ session, judgedTurns: [] });
    }
    this.#judge?.add(judged);
    this.#builtin.add(plain);
  }

  /** Nothing more is recorded. */
  close(): void {
    this.#isClosed = true;
  }

  #canJudge(): boolean {
    return this.#scorers.judge?.stopped.aborted === false;
  }

  #isJudgedWhole({ id }: Session): boolean {
    const { doubted, scoring } = this.#settings;
    return scoring.sample === undefined ? !doubted : isSampled(id, scoring.sample);
  }

  async #score(tasks: Task[], workers: Scorers['builtin']): Promise<void> {
    if (this.#isClosed) return;
    const isBuiltin = workers === this.#scorers.builtin;
    const asOf = tasks.map(({ session, doubtedAsOf }) => doubtedAsOf ?? session.changedAt);
    const sessions = (isBuiltin || this.#canJudge() ? tasks : []).map(({ session, judgedTurns }) => ({
      ...packedSession(this.#ledger, session, this.#settings.scoring.attributes),
      judgedTurns,
    }));
    const scored = sessions.length > 0 ? await workers.score({ sessions, withTexts: true }) : undefined;
    if (this.#isClosed) return;
    // What a stop of the judge cut short stays changed, and comes back for the built-in metrics.
    const runsOf = scored?.sessions === tasks.length ? bySession(scored) : undefined;
    for (const [index, { session }] of tasks.entries()) {
      this.#taken.delete(session);
      if (runsOf) this.#conclude(session, asOf[index] ?? 0, runsOf.get(session.id) ?? [], isBuiltin);
    }
  }

  #conclude(session: Session, asOf: number, runs: ScoredRun[], isBuiltin: boolean): void {
    // A trace that has left the session in the meantime would come back with these results.
    const traces = new Set(session.traces.map(({ id }) => id));
    if (runs.some(({ result }) => result.traceIds.some((id) => !traces.has(id))) && asOf < session.changedAt) return;

    const isForJudge = ({ result }: ScoredRun): boolean =>
      this.#isJudgedWhole(session) || (this.#settings.doubted && isDoubted(result));
    const judgedTurns = isBuiltin && this.#judge ? runs.flatMap((run, turn) => (isForJudge(run) ? [turn] : [])) : [];
    if (judgedTurns.length > 0 && this.#canJudge()) {
      this.#taken.add(session);
      this.#judge?.add([{ session, judgedTurns, doubtedAsOf: asOf }]);
      return;
    }

    const hashes = runs.map(({ lines }) => hash('sha1', lines.join('\n'), 'base64'));
    const differs = hashes.findIndex((each, turn) => each !== session.runs[turn]?.hash);
    const kept = differs < 0 ? hashes.length : differs;
    const gap = judgedTurns.length > 0 ? 'unjudged' : runs.some(({ result }) => hasError(result)) ? 'error' : undefined;
    this.#ledger.record(
      { kind: 'scored', sessionId: session.id, asOf, kept, hashes: hashes.slice(kept), gap },
      runs.slice(kept).flatMap(({ lines }) => lines),
    );
  }
}

/** The built-in metrics do not vouch for it: it did not pass, or it passed with a score that failed. */
function isDoubted({ status, scores }: RunResult): boolean {
  return status !== 'pass' || scores.some(({ passed }) => passed === false);
}

function bySession({ results, texts }: ScoredJob): Map<string, ScoredRun[]> {
  const [lines, carriers] = [RESULTS_FILE, EVALUATIONS_FILE].map((file) => texts[file]?.split('\n'));
  const sessions = new Map<string, ScoredRun[]>();
  for (const [index, result] of results.entries()) {
    const runs = sessions.get(result.sessionId) ?? [];
    runs.push({ result, lines: [`${lines?.[index]}\n`, `${carriers?.[index]}\n`] });
    sessions.set(result.sessionId, runs);
  }
  return sessions;
}
