import { resolve } from 'node:path';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { count } from '../../results/wording.js';
import { completeTraces, dueSessions, hasEnded, quietTraces } from './completion.js';
import { FileFollower } from './file-follower.js';
import { leavingTraces } from './leaving.js';
import type { Ledger, Session, Trace } from './ledger.js';
import { compactLedger } from './ledger-file.js';
import { LiveExport } from './live-export.js';
import type { LiveControl, LiveOutcome, LiveSettings } from './live-settings.js';
import type { OpenScorers } from './open-scorers.js';
import { Publisher } from './publisher.js';
import { readParts } from './read-parts.js';
import { SessionScoring } from './session-scoring.js';
import { writeReports } from './write-reports.js';

const TICK_MS = 100;

/** One ledger at work. It is followed by another each time that the experiment is full. */
interface Stage {
  ledger: Ledger;
  scoring: SessionScoring;
  publisher: Publisher;
}

/** Follows the file, scores what is complete, and keeps the folder and the backend up to date. */
export class LiveScoring {
  readonly #settings: LiveSettings;
  readonly #open: OpenScorers;
  readonly #control: LiveControl;
  readonly #outOfTime: AbortSignal;
  readonly #follower: FileFollower;
  readonly #export: LiveExport | undefined;
  #stage: Stage;

  /** `outOfTime` aborts some time after the control's signal, and leaves the rest for the next start. */
  constructor(ledger: Ledger, open: OpenScorers, settings: LiveSettings, control: LiveControl, outOfTime: AbortSignal) {
    const { url } = settings.export ?? {};
    const exporting = { warn: control.warn, signal: outOfTime };
    this.#settings = settings;
    this.#open = open;
    this.#control = control;
    this.#outOfTime = outOfTime;
    this.#follower = new FileFollower(settings.file, ledger.position, control.warn);
    this.#export = url ? new LiveExport({ ...settings.export, url }, settings.folder, exporting) : undefined;
    this.#stage = this.#stageOf(ledger);
  }

  async run(): Promise<LiveOutcome> {
    try {
      await this.#stage.publisher.rewrite();
      return await this.#windUp(await this.#follow());
    } finally {
      this.#stage.scoring.close();
      this.#stage.ledger.close();
      this.#follower.close();
    }
  }

  /** Until the stop. Returns whether the file was read to its end. */
  async #follow(): Promise<boolean> {
    let readUpTo = -Infinity;
    let tickAt = 0;
    while (!this.#outOfTime.aborted) {
      const { ledger } = this.#stage;
      const leaving = leavingTraces(ledger, this.#settings.maxSpans);
      if (leaving) {
        await this.#makeRoom(leaving);
        continue;
      }
      const [now, isStopping] = [performance.now(), this.#control.signal.aborted];
      const isAllRead = await this.#read();
      if (isAllRead && isStopping) return true;
      if (isAllRead) readUpTo = now;
      if (now >= tickAt) {
        this.#complete(quietTraces(ledger, readUpTo, this.#settings));
        this.#tick(dueSessions(ledger, this.#settings));
        tickAt = performance.now() + TICK_MS;
      }
      await (isAllRead ? sleep(TICK_MS / 2) : setImmediate());
    }
    return false;
  }

  /** Returns whether that was all there is. */
  async #read(): Promise<boolean> {
    const read = await this.#follower.read();
    if (!read) return true;
    const { parts, texts, skipped } = readParts(read.lines, this.#settings.scoring.attributes);
    for (const reason of skipped) this.#control.warn(`${this.#settings.file}: skipped: ${reason}`);
    this.#stage.ledger.record({ kind: 'read', parts, position: read.position, skipped: skipped.length }, texts);
    return read.isAll;
  }

  #complete(traces: Trace[]): void {
    completeTraces(this.#stage.ledger, traces, this.#settings.scoring.attributes);
  }

  #tick(due: Iterable<Session>, { exports = true } = {}): void {
    const { ledger, scoring, publisher } = this.#stage;
    scoring.take(due);
    publisher.update();
    if (exports) this.#export?.update(ledger);
    const status = { runs: ledger.counts.runs, openTraces: ledger.open.size, waitingSessions: ledger.changed.size };
    this.#control.status(status, ledger.position?.after ?? '');
  }

  /** Scores these traces without waiting for them to be quiet, and all else that is complete. */
  async #scoreNow(traces: Trace[], options?: { exports: boolean }): Promise<void> {
    const { changed } = this.#stage.ledger;
    this.#complete(traces);
    while (changed.size > 0 && !this.#outOfTime.aborted) {
      this.#tick(changed, options);
      await sleep(TICK_MS / 2);
    }
  }

  /** Moves sessions to an experiment of their own. After a crash half way, it is done again to the same name. */
  async #makeRoom(leaving: Set<Trace>): Promise<void> {
    const { ledger, scoring, publisher } = this.#stage;
    const open = [...leaving].filter((trace) => ledger.open.has(trace));
    const cutShort = open.filter((trace) => !hasEnded(ledger, trace)).length;
    // Those that are open only because the settings changed would not be in the new journal.
    const outdated = [...ledger.open].filter(({ parts, completed }) => completed?.parts === parts.length);
    await this.#scoreNow([...new Set([...open, ...outdated])]);
    await publisher.settle();
    await this.#export?.flush(ledger);
    if (this.#outOfTime.aborted) return;
    if (cutShort > 0) this.#control.warn(`To make room, ${count(cutShort, 'trace')} timed out early.`);

    const isLeaving = ({ traces }: Session): boolean => traces.some((trace) => leaving.has(trace));
    const sessions = [...ledger.sessions.values()];
    await this.#setAside(sessions.filter(isLeaving), [...leaving]);
    scoring.close();
    const traces = [...ledger.traces.values()].filter((trace) => !leaving.has(trace));
    const staying = sessions.filter((session) => !isLeaving(session));
    this.#stage = this.#stageOf(compactLedger(ledger, this.#settings.folder, traces, staying));
    await this.#stage.publisher.rewrite();
  }

  async #setAside(sessions: Session[], traces: Trace[]): Promise<void> {
    const { ledger } = this.#stage;
    const runs = sessions.flatMap((session) => session.runs);
    if (runs.length === 0) return;
    const folder = `${resolve(this.#settings.folder)}_${ledger.start?.stamp}`;
    await writeReports({ folder, sessions, traces, incomplete: [] }, ledger, this.#open.scorer, this.#settings);
    this.#control.say(`To make room, moved ${count(runs.length, 'run')} to ${folder}`);
    if (this.#export && runs.some(({ carriers }) => ledger.unsent.has(carriers.offset))) {
      this.#control.warn(`Not all of them were exported. Send them with: otel-eval export ${folder} URL`);
    }
  }

  async #windUp(isAllRead: boolean): Promise<LiveOutcome> {
    const { ledger, scoring, publisher } = this.#stage;
    if (isAllRead) await this.#scoreNow([...ledger.open].filter((trace) => hasEnded(ledger, trace)));
    if (this.#settings.export?.metrics) await publisher.rewrite();
    await this.#export?.flush(ledger);
    const unsent = this.#export ? ledger.unsent.size : 0;
    if (!this.#outOfTime.aborted && ledger.open.size > 0) {
      // The reports then hold all that `score` would find, and the next start still waits for these roots.
      ledger.record({ kind: 'provisional' });
      await this.#scoreNow([...ledger.open], { exports: false });
    }
    scoring.close();
    const isWhole = isAllRead && ledger.changed.size + ledger.open.size === 0;
    const incomplete = isWhole ? [] : ['Stopped before all was scored. The next start goes on from here.'];
    const unfinished = unsent > 0 ? [`The scores of ${count(unsent, 'run')} are exported at the next start.`] : [];
    return { summary: await publisher.rewrite(incomplete), unfinished };
  }

  #stageOf(ledger: Ledger): Stage {
    return {
      ledger,
      scoring: new SessionScoring(ledger, this.#open.scorers, this.#settings),
      publisher: new Publisher(ledger, this.#open.scorer, this.#settings),
    };
  }
}
