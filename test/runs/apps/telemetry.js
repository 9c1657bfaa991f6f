import { writeFileSync } from 'node:fs';
import { trace } from '@opentelemetry/api';
import { JsonLogsSerializer, JsonTraceSerializer } from '@opentelemetry/otlp-transformer';
import { logs, NodeSDK, tracing } from '@opentelemetry/sdk-node';

const spans = new tracing.InMemorySpanExporter();
const records = new logs.InMemoryLogRecordExporter();

export function startTelemetry(instrumentations = []) {
  const sdk = new NodeSDK({
    autoDetectResources: false,
    metricReaders: [],
    spanProcessors: [new tracing.SimpleSpanProcessor(spans)],
    logRecordProcessors: [new logs.SimpleLogRecordProcessor({ exporter: records })],
    instrumentations,
  });
  sdk.start();
}

/** Runs one request of the app under a span that holds no content, as a web framework's would. */
export function request(sessionId, handle) {
  return trace
    .getTracer('app')
    .startActiveSpan('POST /chat', { attributes: { 'session.id': sessionId } }, async (span) => {
      // What the model server refuses is in the spans; the app carries on.
      await handle().catch(() => {});
      span.end();
    });
}

export async function writeTelemetry() {
  await new Promise((resolve) => setTimeout(resolve, 20));
  writeFileSync('traces.json', JsonTraceSerializer.serializeRequest(spans.getFinishedSpans()));
  const logRecords = records.getFinishedLogRecords();
  if (logRecords.length > 0) writeFileSync('logs.json', JsonLogsSerializer.serializeRequest(logRecords));
}
