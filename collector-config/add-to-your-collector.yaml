# What to add to a Collector that you already run, so that it also writes a file for otel-eval. Paste the lines into
# its configuration, or give this file as a second one:
#
#   otelcol-contrib --config yours.yaml --config add-to-your-collector.yaml
#
# It is a pipeline of its own, so it leaves yours as they are, and their sampling and redaction do not apply to it.
# It expects a receiver named otlp.

exporters:
  file/otel-eval:
    path: ${env:OTEL_EVAL_TRACES_DIR:-otel-eval-traces}/traces.jsonl
    create_directory: true
    rotation:
      max_megabytes: 100
      max_backups: 100

service:
  pipelines:
    traces/otel-eval:
      receivers: [otlp]
      exporters: [file/otel-eval]
