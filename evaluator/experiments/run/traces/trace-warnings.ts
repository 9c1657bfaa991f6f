import { count, thousands } from '../../../results/wording.js';
import type { Request } from '../../../runs/requests/request-span.js';
import { OWN } from '../../../spans/own-attributes.js';
import type { TraceFeed } from './trace-feed.js';

/** What a user should know of the spans that came, or did not. */
export function traceWarnings(conversations: Request[][], feed: TraceFeed, unfinished: number): string[] {
  const answered = conversations.filter((requests) => requests.at(-1)?.error === undefined);
  const silent = answered.filter((requests) => feed.arrivals.of(requests).spans.length === 0).length;
  const cameUnclaimed = silent === answered.length && feed.receiver !== undefined && feed.arrivals.traceCount > 0;
  const advice = cameUnclaimed
    ? 'Spans came, but none continues a request or names its session. Let the app read the traceparent header ' +
      '(HTTP instrumentation does), or record the {session_id} that it is sent as session.id.'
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
        'Let it opt in with startTracing({ paramsFromRequests: true }).',
    ),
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
