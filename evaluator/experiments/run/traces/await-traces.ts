import { setTimeout as sleep } from 'node:timers/promises';
import type { AttributeMapping } from '../../../runs/attribute-mapping.js';
import { buildRuns } from '../../../runs/build-runs.js';
import type { Request } from '../../../runs/requests/request-span.js';
import { spansOfLastRequest } from '../../../runs/requests/requested-run.js';
import { mergeBatches } from '../../../runs/sessions/merge-batches.js';
import type { Span } from '../../../spans/span.js';
import { RUN_DEFAULTS, type RunControl, type RunSettings } from '../run-settings.js';
import type { TraceFeed } from './trace-feed.js';

/** An SDK sends a batch every five seconds unless told otherwise, and a Collector may add a little. */
const BATCH_MS = 6500;
/** For the rest of a batch that was split, and for its log records. */
const SETTLE_MS = 250;
const POLL_MS = 100;
const SERVER = 2;

/**
 * Waits until each conversation's trace is complete, and returns how many were not when time ran out. A trace that
 * shows its end is complete at once; one that does not, when a whole batch interval has brought nothing more.
 */
export async function awaitTraces(
  conversations: Request[][],
  feed: TraceFeed,
  settings: RunSettings,
  control: RunControl,
): Promise<number> {
  const startedAt = performance.now();
  const deadline = startedAt + 1000 * (settings.traces?.timeoutSeconds ?? RUN_DEFAULTS.traceTimeoutSeconds);
  // Someone who names where the spans come from expects some, so silence is not taken for an answer.
  const expectsSpans = settings.traces !== undefined;
  let waiting = conversations;
  while (true) {
    const readAt = performance.now();
    await feed.refresh();
    const now = performance.now();
    waiting = waiting.filter((requests) => {
      const { changedAt, ...batch } = feed.arrivals.of(requests);
      const spans = spansOfLastRequest(requests, mergeBatches([batch]));
      const isQuiet = now - Math.max(changedAt, startedAt) >= BATCH_MS;
      const request = requests.at(-1) as Request;
      if (spans.length === 0) return !isQuiet || (expectsSpans && request.error === undefined);
      if (lacksParent(spans, request)) return true;
      return !isQuiet && !(now - changedAt >= SETTLE_MS && showsItsEnd(spans, request, settings.attributes));
    });
    if (waiting.length === 0 || now >= deadline || control.signal?.aborted) return waiting.length;
    control.progress?.('Waiting for traces', conversations.length - waiting.length, conversations.length);
    // A slow source is asked less often.
    await sleep(Math.min(deadline - now, Math.max(POLL_MS, 2 * (performance.now() - readAt))));
  }
}

/** A parent ends after its children, so it is the last to be exported. */
function lacksParent(spans: Span[], request: Request): boolean {
  const ids = new Set([request.spanId, ...spans.map(({ spanId }) => spanId)]);
  return spans.some(({ parentSpanId }) => parentSpanId !== undefined && !ids.has(parentSpanId));
}

/** The span that served the request is there, or one that holds the answer that the reply gave. */
function showsItsEnd(spans: Span[], request: Request, mapping: AttributeMapping | undefined): boolean {
  const run = buildRuns({ sessionId: request.sessionId, spans }, mapping).at(-1);
  if (request.error !== undefined) return run?.error !== undefined;
  if (!run || (run.answer === null && run.error === undefined)) return false;
  const wasServed = spans.some(
    ({ kind, parentSpanId = request.spanId }) => kind === SERVER && parentSpanId === request.spanId,
  );
  return wasServed || run.answer?.trim() === request.answer?.trim();
}
