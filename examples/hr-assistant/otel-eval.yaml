dataset: questions.jsonl

target:
  url: http://127.0.0.1:${PORT:-3000}/chat
  body: { message: "{question}" }
  answer: reply

traces:
  port: ${OTLP_PORT:-4318}

parameters:
  rerank_top_k: [2, 4]
