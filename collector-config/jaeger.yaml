# Jaeger 2 with its traces in memory: they are gone when it stops.
#
#   jaeger --config jaeger.yaml

receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:JAEGER_GRPC:-127.0.0.1:4317}
      http:
        endpoint: ${env:JAEGER_HTTP:-127.0.0.1:4318}

processors:
  batch:

exporters:
  jaeger_storage_exporter:
    trace_storage: traces

extensions:
  jaeger_storage:
    backends:
      traces:
        memory:
          max_traces: 100000
  jaeger_query:
    storage:
      traces: traces
    # Jaeger would otherwise send traces of its own queries to port 4317.
    enable_tracing: false
    # The page, and the API that otel-eval reads from.
    http:
      endpoint: ${env:JAEGER_QUERY_HTTP:-127.0.0.1:16686}
    grpc:
      endpoint: ${env:JAEGER_QUERY_GRPC:-127.0.0.1:16685}

service:
  extensions: [jaeger_storage, jaeger_query]
  pipelines:
    traces:
      receivers: [otlp]
      processors: [batch]
      exporters: [jaeger_storage_exporter]
  telemetry:
    resource:
      service.name: jaeger
    metrics:
      level: none
