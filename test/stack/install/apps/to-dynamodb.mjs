import { DynamoDbSpanExporter, startTracing, step } from 'otel-eval/instrumentation';

const tracing = startTracing({ exporters: [new DynamoDbSpanExporter({ tableName: 'traces' })] });
step('ask', (question) => question)('When does the pool open?');
await tracing.shutdown();
