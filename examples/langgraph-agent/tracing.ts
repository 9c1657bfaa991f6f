import { LangChainInstrumentation } from '@arizeai/openinference-instrumentation-langchain';
import * as CallbackManagerModule from '@langchain/core/callbacks/manager';
import { NodeSDK } from '@opentelemetry/sdk-node';

// The stock SDK, which exports to where the OTEL_EXPORTER_OTLP_* variables say. `otel-eval run` sets them.
new NodeSDK({ serviceName: 'order-agent', metricReaders: [] }).start();
new LangChainInstrumentation().manuallyInstrument(CallbackManagerModule);
