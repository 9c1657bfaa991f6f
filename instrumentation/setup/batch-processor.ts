import { TraceFlags } from '@opentelemetry/api';
import type { SpanExporter, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { warnOnce } from '../never-throw.js';
import { loadSdk } from './load-sdk.js';

/** A flush sends all its batches at once, and the OTLP exporters refuse more than thirty of 512 spans. */
const DEFAULT_QUEUE_SIZE = 10_000;
/** The standard five seconds would be spent waiting in every test run that needs the spans. */
const DEFAULT_DELAY_MS = 200;

/** The SDK's batching. It tells only `diag` of what a full queue drops, so the bound is kept here. */
export function batchProcessor(exporter: SpanExporter): SpanProcessor {
  const { OTEL_BSP_MAX_QUEUE_SIZE: size, OTEL_BSP_SCHEDULE_DELAY: delay } = process.env;
  const maxQueueSize = Number(size) > 0 ? Number(size) : DEFAULT_QUEUE_SIZE;
  let waiting = 0;
  const counting: SpanExporter = {
    export(spans, done) {
      waiting -= spans.length;
      exporter.export(spans, done);
    },
    shutdown: () => exporter.shutdown(),
  };
  const { BatchSpanProcessor } = loadSdk('sdk-trace-base');
  const batches = new BatchSpanProcessor(counting, {
    maxQueueSize,
    ...(!delay && { scheduledDelayMillis: DEFAULT_DELAY_MS }),
  });
  return {
    onStart: () => {},
    onEnd(span) {
      if (!(span.spanContext().traceFlags & TraceFlags.SAMPLED)) return;
      if (waiting >= maxQueueSize) {
        warnOnce(`Spans were dropped, since ${maxQueueSize} were waiting to be sent. Raise OTEL_BSP_MAX_QUEUE_SIZE.`);
        return;
      }
      waiting++;
      batches.onEnd(span);
    },
    forceFlush: () => batches.forceFlush(),
    shutdown: () => batches.shutdown(),
  };
}
