import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors/input-error.js';
import { checkReplaceable, experimentName } from '../experiment-folder.js';
import { type Entry, JOURNAL_VERSION } from './entries.js';
import { Ledger, type Session, type Trace } from './ledger.js';

const JOURNAL_FILE = '.live-journal';

const startOf = (generation: number): Entry => ({
  kind: 'start',
  version: JOURNAL_VERSION,
  generation,
  stamp: `${experimentName().replace(/^run_/, '')}_${generation}`,
});

/** Takes up the journal in the folder, or begins one. */
export function openLedger(folder: string, warn: (message: string) => void): Ledger {
  const path = join(folder, JOURNAL_FILE);
  if (!existsSync(path)) checkReplaceable(folder, warn);
  const ledger = new Ledger(path, (first) => {
    if (first.kind === 'start' && first.version === JOURNAL_VERSION) return;
    throw new InputError(`Another version of otel-eval wrote ${path}. Name another folder with --results.`);
  });
  if (!ledger.start) ledger.record(startOf(1));
  return ledger;
}

/** Puts a journal with only these traces and sessions in the old one's place, in one step. No session may be changed. */
export function compactLedger(old: Ledger, folder: string, traces: Trace[], sessions: Session[]): Ledger {
  const path = join(folder, JOURNAL_FILE);
  const draft = `${path}.draft`;
  rmSync(draft, { force: true });
  const ledger = new Ledger(draft);
  const { journal, position, settingsHash = '' } = old;
  ledger.record(startOf((old.start?.generation ?? 0) + 1));
  ledger.record({ kind: 'settings', hash: settingsHash });
  ledger.record({ kind: 'read', parts: [], position, skipped: 0 });
  const lastOffset = ({ parts }: Trace): number => parts.at(-1)?.place.offset ?? 0;
  for (const trace of traces.toSorted((a, b) => lastOffset(a) - lastOffset(b))) {
    const parts = trace.parts.map(({ place: _, ...part }) => part);
    const texts = trace.parts.map(({ place }) => journal.read(place));
    ledger.record({ kind: 'read', parts, position, skipped: 0 }, texts);
    if (trace.completed) ledger.record({ kind: 'complete', traces: [trace.completed] });
    (ledger.traces.get(trace.id) as Trace).arrivedAt = trace.arrivedAt;
  }
  for (const { id, runs, gap } of sessions) {
    const hashes = runs.map(({ hash }) => hash);
    const texts = runs.flatMap(({ result, carriers }) => [journal.read(result), journal.read(carriers)]);
    ledger.record({ kind: 'scored', sessionId: id, asOf: ledger.journal.size, kept: 0, hashes, gap }, texts);
    const wasSent = (turn: number): boolean => !old.unsent.has(runs[turn]?.carriers.offset ?? -1);
    const copies = ledger.sessions.get(id)?.runs ?? [];
    const offsets = copies.filter((_, turn) => wasSent(turn)).map(({ carriers }) => carriers.offset);
    if (offsets.length > 0) ledger.record({ kind: 'sent', offsets });
  }
  renameSync(draft, path);
  old.close();
  return ledger;
}
