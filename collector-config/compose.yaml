# The Collector and Jaeger together. This file is untested: the two configurations that it mounts are tested with
# the programs themselves, but not in containers.
#
#   mkdir -p traces && COLLECTOR_USER="$(id -u):$(id -g)" docker compose up
#
# Apps send to http://127.0.0.1:4318, the page is at http://127.0.0.1:16686, and the files appear in ./traces.

services:
  collector:
    image: otel/opentelemetry-collector-contrib:0.165.0
    command: [--config, /etc/collector.yaml]
    # The files must be readable by whoever runs otel-eval.
    user: ${COLLECTOR_USER:-1000:1000}
    environment:
      COLLECTOR_GRPC: 0.0.0.0:4317
      COLLECTOR_HTTP: 0.0.0.0:4318
      JAEGER_OTLP_URL: http://jaeger:4318
      TRACES_DIR: /traces
    volumes:
      - ./collector.yaml:/etc/collector.yaml:ro
      - ./traces:/traces
    ports:
      - 127.0.0.1:4317:4317
      - 127.0.0.1:4318:4318
    depends_on: [jaeger]

  jaeger:
    image: jaegertracing/jaeger:2.12.0
    command: [--config, /etc/jaeger.yaml]
    environment:
      JAEGER_HTTP: 0.0.0.0:4318
      JAEGER_QUERY_HTTP: 0.0.0.0:16686
    volumes:
      - ./jaeger.yaml:/etc/jaeger.yaml:ro
    ports:
      - 127.0.0.1:16686:16686
