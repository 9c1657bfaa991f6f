dataset: questions.csv

target:
  url: http://127.0.0.1:${FLASK_RUN_PORT:-5000}/chat

traces:
  port: ${OTLP_PORT:-4318}

parameters:
  top_k: [1, 2]
