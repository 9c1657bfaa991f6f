# Takes gRPC, as from load-balancer.yaml, and passes it on to `otel-eval collect`, which takes only HTTP.
#
#   otel-eval collect --port 4319 --score &
#   COLLECTOR_GRPC=0.0.0.0:14317 otelcol-contrib --config beside-a-receiver.yaml

receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:COLLECTOR_GRPC:-127.0.0.1:14317}

processors:
  # The load balancer cuts requests up by trace, and collect takes large ones faster.
  batch:
    send_batch_size: 512
    send_batch_max_size: 512

exporters:
  otlp_http/otel-eval:
    endpoint: ${env:OTEL_EVAL_URL:-http://127.0.0.1:4319}

service:
  pipelines:
    traces:
      receivers: [otlp]
      processors: [batch]
      exporters: [otlp_http/otel-eval]
    logs:
      receivers: [otlp]
      processors: [batch]
      exporters: [otlp_http/otel-eval]
  telemetry:
    metrics:
      level: none
