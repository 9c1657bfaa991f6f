import { InputError } from '../../errors/input-error.js';
import { byTrace } from '../by-trace.js';
import type { Span } from '../span.js';
import type { JaegerApi } from './jaeger-api.js';
import type { TimeWindow } from './source-settings.js';

/** Jaeger's own default, so that a full reply is recognised even where the parameter is ignored. */
const DEPTH = 100;
const GREATEST_DEPTH = 25_600;

/**
 * Every trace of a service in a window, some of them more than once. Jaeger has no paging and does not say when it
 * left traces out, so the window of a full reply is split until no reply is full.
 */
export async function* searchAll(api: JaegerApi, service: string, whole: TimeWindow): AsyncGenerator<Span[][]> {
  const pending = [{ window: whole, depth: DEPTH }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { window, depth } = next;
    const traces = byTrace(await api.search(service, window, depth));
    yield traces;
    if (traces.length < depth) continue;
    if (window.to - window.from > 1) {
      const at = splitPoint(traces, window);
      pending.push({ window: { from: window.from, to: at }, depth }, { window: { from: at, to: window.to }, depth });
    } else if (depth < GREATEST_DEPTH) {
      pending.push({ window, depth: depth * 4 });
    } else {
      throw new InputError(
        `Over ${depth} traces of ${service} start at ${new Date(window.from).toISOString()}, too many to fetch from Jaeger. Score them from a file.`,
      );
    }
  }
}

/**
 * Jaeger mostly returns the newest traces, so a split after the oldest quarter of them leaves a later part that
 * fits in one reply. Halving by the clock would fetch a burst of traces again at every level.
 */
function splitPoint(traces: Span[][], { from, to }: TimeWindow): number {
  const starts = traces
    .map((spans) => spans.reduce((latest, span) => Math.max(latest, Number(span.startNs / 1_000_000n)), 0))
    .sort((a, b) => a - b);
  const at = starts[starts.length >> 2] ?? from;
  if (at === from) return from + 1;
  return at > from && at < to ? at : Math.floor((from + to) / 2);
}
