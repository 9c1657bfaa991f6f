import { InputError } from '../../errors/input-error.js';
import { count, thousands } from '../../results/wording.js';
import { type Request, requestSpan } from '../../runs/requests/request-span.js';
import type { SpanBatch } from '../../spans/span.js';
import type { Conversation } from './converse.js';
import type { RunControl, RunSettings } from './run-settings.js';
import { sendTrials } from './send-trials.js';
import { httpTarget } from './targets/http-target.js';
import { moduleTarget } from './targets/module-target.js';
import type { Target } from './targets/target.js';
import { awaitTraces } from './traces/await-traces.js';
import { openTraceFeed, type TraceFeed } from './traces/trace-feed.js';
import { traceWarnings } from './traces/trace-warnings.js';
import type { Trial } from './trials.js';

export interface Recording {
  /** One for each conversation: its requests as spans, and the app's spans. */
  batches: SpanBatch[];
  /** Why it is not what was asked for. */
  incomplete: string[];
}

/** Holds the trials' conversations with the chatbot, and collects their spans. */
export async function drive(trials: Trial[], settings: RunSettings, control: RunControl): Promise<Recording> {
  const feed = await openTraceFeed(settings, Date.now(), control);
  try {
    const target = await openTarget(settings, feed, control);
    let isFlushed = false;
    const conversations = await sendTrials(trials, target, settings.target ?? {}, control).finally(async () => {
      isFlushed = await target.close();
    });
    const reached = conversations.filter(({ wasUnreachable }) => !wasUnreachable).map(({ requests }) => requests);
    const incomplete = shortfalls(conversations, trials);
    if (feed) {
      // What a flushed module has not sent to the receiver by now does not exist, apart from a batch on its way.
      const isOver = isFlushed && feed.receiver !== undefined;
      const patience = isOver ? { ...settings, traces: { timeoutSeconds: 1 } } : settings;
      const unfinished = await awaitTraces(reached, feed, patience, control);
      if (!control.signal?.aborted) {
        for (const warning of traceWarnings(reached, feed, isOver ? 0 : unfinished, settings.attributes))
          control.warn(warning);
      } else if (unfinished > 0 && feed.receiver && !isOver && incomplete.length === 0) {
        // A source can be read again by a later phase, but what was on its way to the receiver is lost.
        incomplete.push(`Interrupted while ${count(unfinished, 'trace')} still lacked spans.`);
      }
    }
    return {
      batches: withEmptyAnswers(conversations).map((requests) => batchOf(requests, feed)),
      incomplete,
    };
  } finally {
    await feed?.close();
  }
}

/**
 * Where other replies hold an answer, one that holds none is the chatbot's failure and not a matter of setting-up. Left
 * unscored, it would drop out of the pass rate. It is a guess, so an answer in the trace still comes first.
 */
function withEmptyAnswers(conversations: Conversation[]): Request[][] {
  const repliesHoldAnswers = conversations.some(({ requests }) => requests.some(({ answer }) => answer));
  const filled = (request: Request): Request =>
    request.answer === undefined && request.error === undefined ? { ...request, answer: '', isGuess: true } : request;
  return conversations.map(({ requests }) => (repliesHoldAnswers ? requests.map(filled) : requests));
}

export function batchOf(requests: Request[], feed: TraceFeed | undefined): SpanBatch {
  const { spans = [], logs = [] } = feed?.arrivals.of(requests) ?? {};
  return { spans: [...requests.map(requestSpan), ...spans], logs };
}

async function openTarget({ target }: RunSettings, feed: TraceFeed | undefined, control: RunControl): Promise<Target> {
  if (target?.url !== undefined) return httpTarget({ ...target, url: target.url });
  if (target?.module !== undefined)
    return moduleTarget({ ...target, module: target.module }, feed?.receiver, control.signal);
  throw new InputError(
    'There is no chatbot to ask. Set target.url or target.module in otel-eval.yaml; otel-eval init writes an example.',
  );
}

function shortfalls(conversations: Conversation[], trials: Trial[]): string[] {
  const unreachable = conversations.filter(({ wasUnreachable }) => wasUnreachable);
  const reasons = [
    conversations.length < trials.length &&
      `Interrupted. ${thousands(conversations.length)} of ${count(trials.length, 'case')} were asked.`,
    unreachable.length > 0 &&
      unreachable.length === conversations.length &&
      `${unreachable[0]?.requests.at(-1)?.error} Start the chatbot, or correct target.url.`,
  ];
  return reasons.filter((reason) => typeof reason === 'string');
}
