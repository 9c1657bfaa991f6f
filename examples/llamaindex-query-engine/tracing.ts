import * as LlamaIndexOpenAI from '@llamaindex/openai';
import { NodeSDK } from '@opentelemetry/sdk-node';
import { LlamaIndexInstrumentation } from '@traceloop/instrumentation-llamaindex';
import * as LlamaIndex from 'llamaindex';

// The stock SDK, which exports to where the OTEL_EXPORTER_OTLP_* variables say. `otel-eval run` sets them.
new NodeSDK({ serviceName: 'campsite-guide', metricReaders: [] }).start();
// Its types are those of the CommonJS build of LlamaIndex, hence the cast.
new LlamaIndexInstrumentation().manuallyInstrument(LlamaIndex as never, LlamaIndexOpenAI);
