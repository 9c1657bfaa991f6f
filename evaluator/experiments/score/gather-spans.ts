import { InputError } from '../../errors/input-error.js';
import { count, oneLine, thousands } from '../../results/wording.js';
import { MOST_TRACES, type SessionStore } from '../../runs/sessions/session-store.js';
import type { ReadContext, SpanSource } from '../../spans/span-source.js';
import type { ScoreControl } from './score-settings.js';

const MOST_WARNINGS = 10;
const NAMES_SHOWN = 5;

/** Reads every source into the store, and returns the number of records that had to be skipped. */
export async function gatherSpans(sources: SpanSource[], store: SessionStore, control: ScoreControl): Promise<number> {
  let skipped = 0;
  const context: ReadContext = {
    warn: control.warn,
    signal: control.signal,
    skip(place, reason) {
      if (++skipped <= MOST_WARNINGS) control.warn(`${place}: skipped: ${reason}`);
    },
  };
  for (const source of sources) {
    for await (const batch of source.read(context)) {
      control.signal?.throwIfAborted();
      store.add(batch);
      control.progress?.({ phase: 'reading', spans: store.spanCount });
    }
  }
  if (skipped > MOST_WARNINGS) control.warn(`${count(skipped - MOST_WARNINGS, 'more broken record')} skipped.`);
  return skipped;
}

export function warnOfCutSessions({ cutSessions }: SessionStore, { warn }: ScoreControl): void {
  const [first] = cutSessions;
  if (first === undefined) return;
  const others = cutSessions.size > 1 ? `, like ${count(cutSessions.size - 1, 'other')},` : '';
  warn(
    `The session "${oneLine(first, 80)}"${others} has more than ${thousands(MOST_TRACES)} traces, so it is scored in ` +
      'stretches of that many, each as a conversation of its own. Check that each conversation gets its own session id.',
  );
}

export const isServer = ({ name }: SpanSource): boolean => /^https?:/.test(name);

/** Says what the input held in place of runs. */
export function nothingToScore(sources: SpanSource[], store: SessionStore, spanNames: string[]): InputError {
  const where = `Nothing to score in ${sources.map(({ name }) => name).join(', ')}`;
  if (store.spanCount > 0) {
    const names = [...new Set(spanNames)].slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
    return new InputError(
      `${where}: it holds ${count(store.spanCount, 'span')} (${names.join(', ')}), and none is a model call, ` +
        'retrieval, tool or agent. Instrument those steps, or name the attributes that hold their input and output ' +
        'under `attributes` in otel-eval.yaml.',
    );
  }
  if (store.carrierCount > 0) {
    return new InputError(
      `${where}: it holds only the scores of an earlier scoring (${count(store.carrierCount, 'span')}). ` +
        "Name the file with the app's own spans.",
    );
  }
  // A server's source has just said why its search found nothing.
  if (sources.every(isServer)) return new InputError(`${where}: it gave no spans.`);
  return new InputError(`${where}: it holds no spans. Check that the app exports its spans before it exits.`);
}
