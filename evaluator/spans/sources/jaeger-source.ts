import { didYouMean } from '../../errors/nearest-name.js';
import { excerpt, httpUrl, shownUrl } from '../export/http-exchange.js';
import type { SpanBatch } from '../span.js';
import type { ReadContext, SpanSource } from '../span-source.js';
import { type JaegerApi, jaegerApi } from './jaeger-api.js';
import { searchAll } from './jaeger-search.js';
import { isOfSession, type SourceSettings, timeWindow } from './source-settings.js';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Jaeger's traces of itself, and the carrier spans. */
const NOT_APPS = new Set(['jaeger', 'jaeger-all-in-one', 'jaeger-query', 'otel-eval']);

/** What follows Jaeger's base path in an address copied from its page or its API. */
const PAGE = /\/(?:search|(?:trace|api(?:\/v3)?\/traces)\/([0-9a-f]{1,32})|api(?:\/v3)?(?:\/traces)?)\/?$/i;

/** `url` is the address of Jaeger's page, of a search on it, or of one trace. */
export function jaegerSource(settings: SourceSettings & { url: string }): SpanSource {
  const url = httpUrl(settings.url, 'http://localhost:16686');
  const traceId = PAGE.exec(url.pathname)?.[1];
  const traceIds = traceId ? [traceId] : settings.traceIds;
  const service = settings.service ?? (url.searchParams.get('service') || undefined);
  const lookback = url.searchParams.get('lookback')?.match(/^\d+[mhdw]$/)?.[0];
  const base = new URL(url);
  base.pathname = url.pathname.replace(PAGE, '');
  return {
    name: shownUrl(url),
    async *read(context) {
      const api = jaegerApi(base, settings.headers ?? {}, context);
      if (!traceIds) return yield* search(api, { ...settings, service, since: settings.since ?? lookback }, context);
      for (const id of traceIds) {
        const spans = await api.trace(id);
        if (spans.length > 0) yield { spans, logs: [] };
        else context.warn(`Jaeger has no trace ${id}.`);
      }
    },
  };
}

async function* search(api: JaegerApi, settings: SourceSettings, context: ReadContext): AsyncGenerator<SpanBatch> {
  const { service, session, since } = settings;
  const window = timeWindow(settings, DAY_MS);
  const apps = async (): Promise<string[]> => (await api.services()).filter((name) => !NOT_APPS.has(name));
  const seen = new Set<string>();
  let found = false;
  for (const name of service === undefined ? await apps() : [service]) {
    for await (const traces of searchAll(api, name, window)) {
      for (const spans of traces) {
        const traceId = spans[0]?.traceId ?? '';
        if (seen.has(traceId)) continue;
        seen.add(traceId);
        // Not every release searches by attribute, and apps differ in the attribute that holds the session.
        if (!spans.some((span) => isOfSession(span, settings))) continue;
        found = true;
        yield { spans, logs: [] };
      }
    }
  }
  const period = `from ${new Date(window.from).toISOString()} to ${new Date(window.to).toISOString()}`;
  if (found) {
    if (since === undefined) context.warn(`Read one day of traces from Jaeger, ${period}. --since changes that.`);
    return;
  }
  const known = await apps();
  if (service !== undefined && !known.includes(service)) {
    const choice = didYouMean(service, known) || ` It has: ${known.join(', ') || 'none'}.`;
    context.warn(`Jaeger has no service "${service}". ${excerpt(choice)}`);
  } else {
    context.warn(
      `Jaeger has no traces${session ? ` of session ${session}` : ''} ${period}. --since looks further back.`,
    );
  }
}
