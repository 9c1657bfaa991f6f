import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import { notExported } from '../export/export-result.js';
import { warnOnce } from '../never-throw.js';
import { loadSdk } from './load-sdk.js';

/** The exporters that the `endpoint` option and the standard variables ask for; none where nothing asks. */
export function standardExporters(endpoint?: string, headers?: Record<string, string>): SpanExporter[] {
  const { env } = process;
  const named = (env.OTEL_TRACES_EXPORTER ?? '').split(',').flatMap((name) => name.trim() || []);
  const variable = env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_EXPORTER_OTLP_ENDPOINT;
  const exporters: SpanExporter[] = [];
  if (endpoint || named.includes('otlp') || (variable && named.length === 0)) {
    exporters.push(warningOfLoss(otlpExporter(endpoint, headers), endpoint || variable));
  }
  if (named.includes('console')) exporters.push(new (loadSdk('sdk-trace-base').ConsoleSpanExporter)());
  for (const name of named.filter((name) => !['otlp', 'console', 'none'].includes(name))) {
    warnOnce(`OTEL_TRACES_EXPORTER names "${name}", which startTracing lacks. Pass it in the option "exporters".`);
  }
  return exporters;
}

function otlpExporter(endpoint: string | undefined, headers: Record<string, string> | undefined): SpanExporter {
  const protocol = (process.env.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL || process.env.OTEL_EXPORTER_OTLP_PROTOCOL)?.trim();
  if (protocol === 'grpc') {
    if (headers) warnOnce('Over gRPC the option "headers" is not sent. Set OTEL_EXPORTER_OTLP_HEADERS.');
    return new (loadSdk('exporter-trace-otlp-grpc').OTLPTraceExporter)({ url: endpoint });
  }
  const { OTLPTraceExporter } = loadSdk(
    protocol === 'http/json' ? 'exporter-trace-otlp-http' : 'exporter-trace-otlp-proto',
  );
  return new OTLPTraceExporter({ url: endpoint ? tracesUrl(endpoint) : undefined, headers });
}

function tracesUrl(endpoint: string): string {
  if (!/^https?:\/\//i.test(endpoint) || !URL.canParse(endpoint)) {
    throw new TypeError(`The endpoint "${endpoint}" is not a URL such as http://localhost:4318`);
  }
  const url = new URL(endpoint);
  url.pathname = `${url.pathname.replace(/(\/v1\/traces)?\/?$/, '')}/v1/traces`;
  return url.href;
}

/** The SDK tells only `diag` of a failed export, and a wrong address would look like an app that emits nothing. */
function warningOfLoss(exporter: SpanExporter, address = ''): SpanExporter {
  // A password, or a key in the query, stays out of the app's log.
  const place = `the OTLP endpoint ${address.replace(/[^/]*@|\?.*/g, '')}`.trimEnd();
  // That page answers 200 on any path, so no export would ever fail.
  if (/:16686(\/|$)/.test(address))
    warnOnce(`Spans sent to ${place} are lost if that is Jaeger's page. Use port 4318.`);
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => done(result.error ? notExported(place, result.error) : result)),
    forceFlush: async () => exporter.forceFlush?.(),
    shutdown: () => exporter.shutdown(),
  };
}
