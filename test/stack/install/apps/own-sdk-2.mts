import { NodeSDK } from '@opentelemetry/sdk-node';
import { BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { OtlpFileExporter, SessionSpanProcessor, withSession } from 'otel-eval/instrumentation';
import { ask } from './bot.mjs';

const exporter = new OtlpFileExporter('traces.jsonl');
const sdk = new NodeSDK({
  spanProcessors: [new SessionSpanProcessor(), new BatchSpanProcessor(exporter)],
  autoDetectResources: false,
});
sdk.start();
await withSession('visit', () => ask('How much is a day ticket?'));
await sdk.shutdown();
