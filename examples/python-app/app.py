"""A help desk for a swimming pool. It imports nothing of otel-eval."""

import json
import re

from flask import Flask, request
from opentelemetry import baggage, trace

NOTICES = {
    "hours": "The pool is open from 06:30 to 21:00 every day.",
    "prices": "A swim costs 5 euros for adults.",
    "lockers": "The lockers take a 2 euro coin, which you get back.",
    "lessons": "Lessons for children are on Saturday mornings in the small pool, and a term costs 60 euros.",
}

app = Flask(__name__)
tracer = trace.get_tracer("pool-desk")


def keywords(text):
    return set(re.findall(r"\w{4,}", text.lower()))


def message(role, text):
    return {"role": role, "parts": [{"type": "text", "content": text}]}


@tracer.start_as_current_span("search", attributes={"gen_ai.operation.name": "retrieval"})
def search(question):
    # `otel-eval run` sends parameters as baggage. Any caller can, so read them in a test deployment only.
    top_k = int(baggage.get_baggage("otel_eval.param.top_k") or 1)
    asked = keywords(question)
    scored = [{"id": name, "content": text, "score": len(asked & keywords(text))} for name, text in NOTICES.items()]
    found = sorted((notice for notice in scored if notice["score"]), key=lambda notice: -notice["score"])[:top_k]
    trace.get_current_span().set_attributes(
        {"gen_ai.retrieval.query.text": question, "gen_ai.retrieval.documents": json.dumps(found)}
    )
    return found


@tracer.start_as_current_span("answer", attributes={"gen_ai.operation.name": "chat"})
def answer(question, notices):
    context = " ".join(notice["content"] for notice in notices)
    reply = context or "I don't know."  # Quoting stands in for a model.
    trace.get_current_span().set_attributes(
        {
            "gen_ai.input.messages": json.dumps([message("system", context), message("user", question)]),
            "gen_ai.output.messages": json.dumps([message("assistant", reply)]),
        }
    )
    return reply


@app.post("/chat")
def chat():
    question = request.json["question"]
    return {"answer": answer(question, search(question))}
