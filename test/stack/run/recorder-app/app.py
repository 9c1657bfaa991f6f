"""A billing bot traced by chatbot-test-framework, which tells it in each request where to record."""

from chatbot_test_framework import DynamoDBRecorder, LocalJsonRecorder, Tracer
from flask import Flask, request

RECORDERS = {"local_json": LocalJsonRecorder, "dynamodb": DynamoDBRecorder}
RECORDS = {
    "bill": "Your last bill was $50.",
    "password": "A reset link has been sent to your inbox.",
}

app = Flask(__name__)


class Bot:
    def __init__(self, tracer):
        self.search = tracer.trace(step_name="search_records")(self.search)
        self.reply = tracer.trace(step_name="write_reply")(self.reply)

    def search(self, question):
        if "refund" in question:
            raise ConnectionError("The refunds service is down.")
        found = [text for topic, text in RECORDS.items() if topic in question]
        return {"documents": found[:1]}

    def reply(self, question, documents):
        return {"final_answer": " ".join(documents) or "I don't know."}


@app.post("/invoke")
def invoke():
    body = request.json
    recorder = RECORDERS[body["trace_config"]["type"]](body["trace_config"]["settings"])
    bot = Bot(Tracer(recorder=recorder, run_id=body["session_id"]))
    found = bot.search(question=body["question"])
    return bot.reply(question=body["question"], documents=found["documents"])
