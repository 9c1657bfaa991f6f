import type { Endpoint, Signal } from './endpoint.js';
import { connectionFault, excerpt, type Reply, shownUrl } from './http-exchange.js';
import { isPage, type PartialSuccess, partialSuccessOf, statusMessageOf } from './replies.js';

/** How a request ended: taken, perhaps in part, or not at all. */
export type Delivery = PartialSuccess | { failure: string };

export function deliveryOf(outcome: Reply | Error, endpoint: Endpoint, signal: Signal): Delivery {
  const place = shownUrl(endpoint.url);
  const portHint = endpoint.url.port === '4317' ? ' Port 4317 is for gRPC; OTLP/HTTP is usually on 4318.' : '';
  if (outcome instanceof Error) return { failure: `${place}: ${connectionFault(outcome)}.${portHint}` };
  if (outcome.status >= 300) {
    const reason = statusMessageOf(outcome);
    return { failure: `${place} answered ${outcome.status}${reason && ` (${reason})`}.${cure(outcome, signal)}` };
  }
  // Jaeger's page answers 200 on any path.
  if (isPage(outcome)) return { failure: `${place} is a web page. OTLP/HTTP is usually on port 4318.` };
  return partialSuccessOf(outcome);
}

function cure({ status, headers }: Reply, signal: Signal): string {
  if (status === 401 || status === 403) return ' Put the credentials in OTEL_EXPORTER_OTLP_HEADERS.';
  if (status === 404 && signal !== 'traces') return ` It takes no ${signal}; Jaeger, for one, takes only traces.`;
  if (status < 400 && headers.location) return ` Redirects are not followed: it points to ${excerpt(headers.location)}`;
  return '';
}
