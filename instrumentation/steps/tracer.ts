import { ProxyTracerProvider, type Tracer, type TracerProvider, trace } from '@opentelemetry/api';

const NO_PROVIDER = new ProxyTracerProvider().getDelegate();

let provider: TracerProvider = NO_PROVIDER;
let tracer: Tracer | undefined;

/** Undefined while no SDK is registered. Asked at every call, since steps are defined before the SDK starts. */
export function activeTracer(): Tracer | undefined {
  const registered: TracerProvider & { getDelegate?(): TracerProvider } = trace.getTracerProvider();
  const current = registered.getDelegate?.() ?? registered;
  if (current !== provider) {
    provider = current;
    tracer = current === NO_PROVIDER ? undefined : current.getTracer('otel-eval');
  }
  return tracer;
}
