import type { Span } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { buildRuns } from '../build-runs.js';
import { isRequestSpan, requestOf } from '../requests/request-span.js';
import { sessionIdOf } from '../session-id.js';

/**
 * Shares out a trace whose spans name several sessions. The outermost id wins, since a sub-agent may keep a
 * conversation of its own. Ids side by side are separate sessions under a driver, such as a test loop, unless the spans
 * around them are chatbot work themselves: then the trace is one session.
 */
export function splitTrace(spans: Span[], mapping: AttributeMapping | undefined): Map<string, Span[]> {
  const request = spans.find(isRequestSpan);
  if (request) return new Map([[requestOf(request).sessionId, spans]]);
  const ids = outermostSessionIds(spans, mapping);
  const sessions = new Map<string, Span[]>();
  const outside: Span[] = [];
  for (const span of spans) {
    const id = ids.get(span.spanId);
    if (id === undefined) outside.push(span);
    else if (sessions.has(id)) sessions.get(id)?.push(span);
    else sessions.set(id, [span]);
  }
  const [first] = sessions.keys();
  const sessionId = first ?? spans[0]?.traceId ?? '';
  const isWhole = sessions.size < 2 || buildRuns({ sessionId, spans: outside }, mapping).length > 0;
  return isWhole ? new Map([[sessionId, spans]]) : sessions;
}

function outermostSessionIds(spans: Span[], mapping: AttributeMapping | undefined): Map<string, string | undefined> {
  const byId = new Map(spans.map((span) => [span.spanId, span]));
  const ids = new Map<string, string | undefined>();
  for (const span of spans) {
    const path: Span[] = [];
    let above: Span | undefined = span;
    // Marking each span on the way up also ends the walk where parents form a loop.
    while (above && !ids.has(above.spanId)) {
      ids.set(above.spanId, undefined);
      path.push(above);
      above = byId.get(above.parentSpanId ?? '');
    }
    let id = above && ids.get(above.spanId);
    for (const below of path.reverse()) {
      id ??= sessionIdOf(below, mapping);
      ids.set(below.spanId, id);
    }
  }
  return ids;
}
