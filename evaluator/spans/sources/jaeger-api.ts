import { InputError } from '../../errors/input-error.js';
import { connectionFault, excerpt, type Reply, shownUrl } from '../export/http-exchange.js';
import { withRetries } from '../export/with-retries.js';
import { isObject, type JsonObject, objectOf, textOf } from '../json/json-object.js';
import { parseJson } from '../json/parse-json.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import type { Span } from '../span.js';
import type { ReadContext } from '../span-source.js';
import type { TimeWindow } from './source-settings.js';

/** The part of Jaeger's query API v3 that reads traces. They are asked for raw: no span is moved for clock skew. */
export interface JaegerApi {
  services(): Promise<string[]>;
  trace(traceId: string): Promise<Span[]>;
  /** At most `depth` whole traces in which a span of the service starts inside the window. */
  search(service: string, window: TimeWindow, depth: number): Promise<Span[]>;
}

const TIMEOUT_MS = 120_000;
const MAX_REPLY_BYTES = 500 * 1024 * 1024;

export function jaegerApi(base: URL, headers: Record<string, string>, context: ReadContext): JaegerApi {
  const name = shownUrl(base);

  async function get(path: string, query: Record<string, string> = {}): Promise<JsonObject> {
    const url = new URL(base);
    url.pathname = `${base.pathname.replace(/\/$/, '')}/api/v3/${path}`;
    url.search = new URLSearchParams(query).toString();
    const exchange = { url, headers, timeoutMs: TIMEOUT_MS, maxReplyBytes: MAX_REPLY_BYTES, signal: context.signal };
    const reply = await withRetries(exchange, { attempts: 3, waitMs: 60_000 }).catch((error: unknown) => {
      context.signal?.throwIfAborted();
      throw new InputError(`Cannot read from Jaeger at ${name}: ${connectionFault(error)}.`, { cause: error });
    });
    return contentOf(reply, name);
  }

  async function spans(path: string, query: Record<string, string>): Promise<Span[]> {
    const { result } = await get(path, query);
    return decodeOtlpJson(objectOf(result), (reason) => context.skip(name, reason)).spans;
  }

  return {
    async services() {
      const { services } = await get('services');
      return Array.isArray(services) ? services.filter((service) => typeof service === 'string').sort() : [];
    },
    trace: (traceId) => spans(`traces/${encodeURIComponent(traceId)}`, { raw_traces: 'true' }),
    search: (service, { from, to }, depth) =>
      spans('traces', {
        'query.service_name': service,
        'query.start_time_min': new Date(from).toISOString(),
        'query.start_time_max': new Date(to).toISOString(),
        // Releases differ in the name of the limit, and each ignores the one it does not know.
        'query.num_traces': String(depth),
        'query.search_depth': String(depth),
        'query.raw_traces': 'true',
      }),
  };
}

function contentOf({ status, body }: Reply, name: string): JsonObject {
  const content = jsonOrNothing(body.toString());
  if (status === 200 && content) return content;
  // "No match" is a 404 with a JSON body, unlike the 404 of an address where no Jaeger is.
  if (status === 404 && isObject(content?.error)) return {};
  if (status === 401 || status === 403) {
    throw new InputError(
      `Jaeger at ${name} answered ${status}. Put the credentials in source.headers of the configuration.`,
    );
  }
  if (status < 400 || status === 404 || status === 405) {
    throw new InputError(
      `${name} is not Jaeger's query API (it answered ${status}). Give the address of Jaeger's page, such as http://localhost:16686`,
    );
  }
  const message = textOf(objectOf(content?.error).message) ?? body.toString();
  throw new InputError(`Jaeger at ${name} answered ${status}: ${excerpt(message)}`);
}

function jsonOrNothing(text: string): JsonObject | undefined {
  try {
    const value = parseJson(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
