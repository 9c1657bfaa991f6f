# yaml-language-server: $schema=./node_modules/otel-eval/configuration.schema.json
# Paths are relative to this file. ${VAR} and ${VAR:-default} are read from the environment.

# The questions and the answers that you expect: CSV, TSV, xlsx, JSON, JSON lines or YAML.
dataset: questions.csv

# The chatbot that `otel-eval run` asks: a function in a module, or an HTTP endpoint.
target:
  module: bot.mjs
  # url: http://localhost:3000/chat
  # headers: { Authorization: 'Bearer ${CHATBOT_TOKEN}' }
  # body: { message: '{question}', conversation: '{session_id}' }
  # answer: reply.text
# An HTTP chatbot sends its spans to http://127.0.0.1:4318 during the run, unless they are to be found elsewhere:
# traces:
#   from: http://localhost:16686 # Jaeger; or a file

# Values to try for the app's param() calls. Every combination runs on every case.
# parameters:
#   top_k: [1, 2]

# An LLM judge adds coherence, safety, policy and a verdict on each step. Without one, nothing leaves this machine.
# judge: openai:gpt-5-mini
# workflow: Answers visitors' questions about a museum from its notices.
# policies:
#   - Never promise a refund.

# Gates for CI: the command exits 1 if a mean is lower.
min:
  pass_rate: 0.8
