import type { Span } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { buildRuns } from '../build-runs.js';
import { isRequestSpan, requestOf } from '../requests/request-span.js';
import { requestedRun } from '../requests/requested-run.js';
import type { Run } from '../run.js';

export function runsOfSession(session: { sessionId: string; spans: Span[] }, mapping?: AttributeMapping): Run[] {
  const requests = session.spans.filter(isRequestSpan).map(requestOf);
  if (requests.length === 0) return buildRuns(session, mapping);
  const ofApp = session.spans.filter((span) => !isRequestSpan(span));
  return [requestedRun(requests, ofApp, mapping)];
}
