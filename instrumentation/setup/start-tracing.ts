import { context, propagation, trace } from '@opentelemetry/api';
import type { NodeSDKConfiguration } from '@opentelemetry/sdk-node';
import type { SpanExporter, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { endOpenStreams } from '../calls/open-streams.js';
import { OtlpFileExporter } from '../export/otlp-file-exporter.js';
import { report, warnOnce } from '../never-throw.js';
import { SessionSpanProcessor, type SessionSpanProcessorOptions } from '../sessions/session-span-processor.js';
import { applyOptions, INSTRUMENTATION_OPTIONS, type InstrumentationOptions } from '../settings.js';
import { activeTracer } from '../steps/tracer.js';
import { type OptionNames, warnOfUnknownOptions } from '../unknown-options.js';
import { batchProcessor } from './batch-processor.js';
import { standardExporters } from './exporters.js';
import { FileSpanProcessor } from './file-span-processor.js';
import { flushAtExit } from './flush-at-exit.js';
import { loadSdk } from './load-sdk.js';

export interface TracingOptions extends InstrumentationOptions, Pick<SessionSpanProcessorOptions, 'onSessionEnd'> {
  /** `OTEL_SERVICE_NAME` overrides it. */
  serviceName?: string;
  /** The file of OTLP JSON lines to append to. */
  file?: string | URL;
  /** An OTLP endpoint, such as `http://localhost:4318`. */
  endpoint?: string;
  headers?: Record<string, string>;
  /** Further destinations, such as a `DynamoDbSpanExporter`. */
  exporters?: SpanExporter[];
  instrumentations?: NodeSDKConfiguration['instrumentations'];
}

/** Neither method ever rejects. */
export interface Tracing {
  /** Resolves once every span that has ended is written. */
  flush(): Promise<void>;
  /** Flushes and stops, after which tracing can be started again. */
  shutdown(): Promise<void>;
}

interface Destinations {
  processors: SpanProcessor[];
  exporters: SpanExporter[];
  file?: FileSpanProcessor;
}

const OPTIONS: OptionNames<TracingOptions> = {
  serviceName: true,
  file: true,
  endpoint: true,
  headers: true,
  exporters: true,
  instrumentations: true,
  onSessionEnd: true,
  ...INSTRUMENTATION_OPTIONS,
};
const DEFAULT_FILE = '.otel-eval/traces.jsonl';
const OFF: Tracing = { flush: async () => {}, shutdown: async () => {} };

/** Sets up OpenTelemetry for an app that has no SDK of its own. */
export function startTracing(options: TracingOptions = {}): Tracing {
  const { env } = process;
  warnOfUnknownOptions('startTracing()', options, OPTIONS);
  applyOptions(options);
  if (env.OTEL_SDK_DISABLED?.trim().toLowerCase() === 'true') return OFF;
  if (activeTracer()) {
    warnOnce(
      'startTracing() added no destination, since an OpenTelemetry SDK is running already. ' +
        'Give that SDK a SessionSpanProcessor and an OtlpFileExporter.',
    );
    return OFF;
  }

  const { processors, exporters, file } = destinations(options);
  const flush = async (): Promise<void> => {
    await Promise.all(processors.map((processor) => processor.forceFlush().catch(reportFlush)));
    // A batching processor does not wait for the batch that is already on its way.
    await Promise.all(exporters.map((exporter) => exporter.forceFlush?.().catch(reportFlush)));
  };
  const sdk = new (loadSdk('sdk-node').NodeSDK)({
    serviceName: env.OTEL_SERVICE_NAME ? undefined : options.serviceName,
    instrumentations: options.instrumentations,
    spanProcessors: [...processors, flushAtExit(flush, () => file?.writeNow())],
    // Left alone, the SDK would send metrics and logs to an endpoint that nobody named.
    metricReaders: env.OTEL_METRICS_EXPORTER ? undefined : [],
    logRecordProcessors: env.OTEL_LOGS_EXPORTER ? undefined : [],
  });
  sdk.start();

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    endOpenStreams();
    // The SDK's shutdown gives up at the first destination that fails, without waiting for the others.
    await flush();
    await sdk.shutdown().catch(reportFlush);
    for (const api of [trace, context, propagation]) api.disable();
  };
  return { flush, shutdown: () => (stopped ??= stop()) };
}

function destinations(options: TracingOptions): Destinations {
  const { onSessionEnd } = options;
  const exporters = [...standardExporters(options.endpoint, options.headers), ...(options.exporters ?? [])];
  const hasOther = exporters.length > 0 || onSessionEnd || process.env.OTEL_TRACES_EXPORTER?.trim() === 'none';
  const path = options.file || (hasOther ? undefined : DEFAULT_FILE);
  const file = path === undefined ? undefined : new FileSpanProcessor(new OtlpFileExporter(path));
  const batches = exporters.map(batchProcessor);
  const processors = [new SessionSpanProcessor({ onSessionEnd }), ...(file ? [file] : []), ...batches];
  return { processors, exporters, file };
}

function reportFlush(error: unknown): void {
  report('flush spans', error);
}
