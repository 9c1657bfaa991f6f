import { createRequire } from 'node:module';

interface Packages {
  'sdk-node': typeof import('@opentelemetry/sdk-node');
  'sdk-trace-base': typeof import('@opentelemetry/sdk-trace-base');
  'exporter-trace-otlp-http': typeof import('@opentelemetry/exporter-trace-otlp-http');
  'exporter-trace-otlp-proto': typeof import('@opentelemetry/exporter-trace-otlp-proto');
  'exporter-trace-otlp-grpc': typeof import('@opentelemetry/exporter-trace-otlp-grpc');
}

/** Late, so that apps with their own SDK never load ours; synchronous, so that no early span is missed. */
export function loadSdk<Name extends keyof Packages>(name: Name): Packages[Name] {
  return createRequire(import.meta.url)(`@opentelemetry/${name}`);
}
