# A Collector that shares traces out among several `otel-eval collect --score` receivers. See docs/queue.md.
# UNTESTED: it follows the exporter's documentation, and has not been run.
#
#   otelcol-contrib --config load-balancer.yaml
#
# The exporter sends only gRPC, so each receiver has a Collector with beside-a-receiver.yaml in front of it.

receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:COLLECTOR_GRPC:-127.0.0.1:4317}
      http:
        endpoint: ${env:COLLECTOR_HTTP:-127.0.0.1:4318}

exporters:
  # Collectors from before May 2026 call it loadbalancing.
  load_balancing:
    # A trace stays whole, with its log records. The turns of a session are separate traces, and may part.
    routing_key: traceID
    protocol:
      otlp:
        tls:
          insecure: true
    resolver:
      static:
        hostnames:
          - ${env:RECEIVER_1:-127.0.0.1:14317}
          - ${env:RECEIVER_2:-127.0.0.1:24317}

service:
  pipelines:
    traces:
      receivers: [otlp]
      exporters: [load_balancing]
    logs:
      receivers: [otlp]
      exporters: [load_balancing]
