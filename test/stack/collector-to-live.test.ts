import { context, TraceFlags, trace } from '@opentelemetry/api';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-grpc';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { beforeAll, expect, test } from 'vitest';
import { libraryTrace } from '../support/library-traces.js';
import { startLive } from '../support/live-scoring.js';
import { collectorBinary, freeAddresses, shippedConfiguration, startServer } from '../support/stack-servers.js';

beforeAll(collectorBinary);

test("an SDK's gRPC reaches live scoring through beside-a-receiver.yaml, with the mark of a remote parent", async () => {
  const live = await startLive();
  const [COLLECTOR_GRPC] = await freeAddresses(1);
  const args = ['--config', shippedConfiguration('beside-a-receiver.yaml')];
  const env = { COLLECTOR_GRPC, OTEL_EVAL_URL: live.url };
  await startServer(await collectorBinary(), args, [COLLECTOR_GRPC], { env });

  const exporter = new OTLPTraceExporter({ url: `http://${COLLECTOR_GRPC}` });
  const provider = new BasicTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] });
  const [{ traceId, name, attributes }] = libraryTrace(1);
  const caller = { traceId, spanId: 'feedfacefeedface', traceFlags: TraceFlags.SAMPLED, isRemote: true };
  provider.getTracer('library').startSpan(name, { attributes }, trace.setSpanContext(context.active(), caller)).end();
  await provider.shutdown();

  expect(await live.untilRuns(1)).toMatchObject([{ sessionId: 'visit-1', status: 'pass' }]);
});
