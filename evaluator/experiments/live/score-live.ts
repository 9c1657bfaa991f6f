import { InputError, messageOf } from '../../errors/input-error.js';
import { checkExport } from '../../reports/write-back/export-experiment.js';
import { count } from '../../results/wording.js';
import { lockFolder } from '../folder-lock.js';
import type { Ledger } from './ledger.js';
import { openLedger } from './ledger-file.js';
import { LiveScoring } from './live-scoring.js';
import type { LiveControl, LiveOutcome, LiveSettings } from './live-settings.js';
import { openScorers } from './open-scorers.js';

/** How long scoring goes on after a stop. */
const WIND_UP_MS = 15_000;

/** Scores the file as it grows, until the signal. `onStart` is called once the settings are known to be sound. */
export async function scoreLive(
  settings: LiveSettings,
  control: LiveControl,
  onStart: () => void,
): Promise<LiveOutcome> {
  checkExport({ ...settings.export, copy: false });
  const outOfTime = new AbortController();
  const windUp = (): void => void setTimeout(() => outOfTime.abort(), WIND_UP_MS).unref();
  control.signal.addEventListener('abort', windUp, { once: true });
  const open = await openScorers(settings, { warn: control.warn, signal: outOfTime.signal });
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(settings.folder);
    const ledger = openLedger(settings.folder, control.warn);
    resume(ledger, open.settingsHash, control.say);
    const live = new LiveScoring(ledger, open, settings, control, outOfTime.signal);
    onStart();
    return await live.run();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`Could not score into ${settings.folder}: ${messageOf(error)}.`, { cause: error });
  } finally {
    outOfTime.abort();
    unlock?.();
    await open.close();
  }
}

function resume(ledger: Ledger, settingsHash: string, say: (message: string) => void): void {
  const runs = count(ledger.counts.runs, 'run');
  if (ledger.settingsHash === settingsHash) {
    if (ledger.counts.runs > 0) say(`Going on from ${runs} scored earlier.`);
    for (const session of ledger.sessions.values()) if (session.gap) ledger.changed.add(session);
    return;
  }
  if (ledger.counts.runs > 0) say(`The dataset, judge or metrics have changed: scoring ${runs} again.`);
  ledger.record({ kind: 'settings', hash: settingsHash });
}
