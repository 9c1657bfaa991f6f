# An OpenTelemetry Collector that sends traces to Jaeger, and to a file for otel-eval.
#
#   otelcol-contrib --config collector.yaml
#   otel-eval score traces/ --export http://127.0.0.1:4318

receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:COLLECTOR_GRPC:-127.0.0.1:4317}
      http:
        endpoint: ${env:COLLECTOR_HTTP:-127.0.0.1:4318}

processors:
  batch:

exporters:
  otlp_http/jaeger:
    # Beside a Collector, Jaeger cannot have the usual ports. See "With a Collector" in docs/jaeger.md.
    endpoint: ${env:JAEGER_OTLP_URL:-http://127.0.0.1:14318}
  file/traces:
    path: ${env:TRACES_DIR:-traces}/traces.jsonl
    create_directory: true
    # With rotation, a restart appends to the file. Without it, a restart empties the file.
    rotation:
      max_megabytes: 100
      max_backups: 100
  # Some instrumentations put the messages only in log records. otel-eval joins them to their spans.
  file/logs:
    path: ${env:TRACES_DIR:-traces}/logs.jsonl
    create_directory: true
    rotation:
      max_megabytes: 100
      max_backups: 100

service:
  pipelines:
    traces:
      receivers: [otlp]
      processors: [batch]
      exporters: [otlp_http/jaeger, file/traces]
    logs:
      receivers: [otlp]
      processors: [batch]
      exporters: [file/logs]
  telemetry:
    metrics:
      level: none
