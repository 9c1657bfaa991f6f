import { nearestName } from '../../../errors/nearest-name.js';
import { count, thousands } from '../../../results/wording.js';
import type { AttributeMapping } from '../../../runs/attribute-mapping.js';
import { buildRuns } from '../../../runs/build-runs.js';
import type { Request } from '../../../runs/requests/request-span.js';
import { mergeBatches } from '../../../runs/sessions/merge-batches.js';
import { OWN } from '../../../spans/own-attributes.js';
import type { TraceFeed } from './trace-feed.js';

/** What a user should know of the spans that came, or did not. */
export function traceWarnings(
  conversations: Request[][],
  feed: TraceFeed,
  unfinished: number,
  mapping?: AttributeMapping,
): string[] {
  const answered = conversations.filter((requests) => requests.at(-1)?.error === undefined);
  const silent = answered.filter((requests) => feed.arrivals.of(requests).spans.length === 0).length;
  const cameUnclaimed = silent === answered.length && feed.receiver !== undefined && feed.arrivals.traceCount > 0;
  const advice = cameUnclaimed
    ? 'Spans came, but none continues a request or names its session. Let the app read the traceparent header ' +
      '(HTTP instrumentation does), or record the {session_id} that it is sent as session.id.'
    : silent > 0 && areMixed(answered, feed, mapping)
      ? "Their spans are in other requests' traces, whose scores cannot be trusted either. Ask with --concurrency 1, " +
        'or start a LangChain.js app with LANGCHAIN_CALLBACKS_BACKGROUND=false.'
      : feed.advice();
  const warnings = [
    silent > 0 &&
      `No spans for ${thousands(silent)} of ${count(answered.length, 'answer')}, so those are scored from the reply ` +
        `alone, with no step to blame. ${advice}`,
    unfinished > silent &&
      `${count(unfinished - silent, 'trace')} still lacked spans when the wait ended. Raise traces.timeoutSeconds.`,
    ...ignoredParameters(answered, feed).map(
      (name) =>
        `The app did not use the values sent for the parameter ${name}, and results show the value that it did use. ` +
        "Send values of its default's type, and let an app behind HTTP opt in: startTracing({ paramsFromRequests: true }).",
    ),
    ...misspeltParameters(answered, feed),
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

function ignoredParameters(conversations: Request[][], { arrivals }: TraceFeed): string[] {
  const ignored = conversations.flatMap((requests) =>
    Object.entries(requests[0]?.parameters ?? {})
      .filter(([name, sent]) =>
        arrivals
          .of(requests)
          .spans.some(({ attributes }) => String(attributes[OWN.parameterPrefix + name] ?? sent) !== String(sent)),
      )
      .map(([name]) => name),
  );
  return [...new Set(ignored)];
}

/** Whether a request's trace holds, beside its own turn, the turn of a request that got no spans. */
function areMixed(conversations: Request[][], { arrivals }: TraceFeed, mapping?: AttributeMapping): boolean {
  const silent = conversations.filter((requests) => arrivals.of(requests).spans.length === 0);
  const lost = new Set<string | null>(silent.flat().map(({ question }) => question));
  return conversations.some((requests) => {
    const runs = buildRuns({ sessionId: '', spans: mergeBatches([arrivals.of(requests)]) }, mapping);
    return runs.some(({ question }) => lost.has(question) && !requests.some((sent) => sent.question === question));
  });
}

/** An app need not record what it reads, so only a name that is close to one that it does record is reported. */
function misspeltParameters(conversations: Request[][], { arrivals }: TraceFeed): string[] {
  const sent = new Set(conversations.flatMap(([first]) => Object.keys(first?.parameters ?? {})));
  if (sent.size === 0) return [];
  const read = new Set(
    conversations
      .flatMap((requests) => arrivals.of(requests).spans.flatMap(({ attributes }) => Object.keys(attributes)))
      .flatMap((key) => (key.startsWith(OWN.parameterPrefix) ? key.slice(OWN.parameterPrefix.length) : [])),
  );
  const unsent = [...read].filter((name) => !sent.has(name));
  return [...sent].flatMap((name) => {
    const meant = read.has(name) ? undefined : nearestName(name, unsent);
    return meant ? `No span shows that the app read the parameter ${name}. Did you mean "${meant}"?` : [];
  });
}
