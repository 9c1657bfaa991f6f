"""Two chat calls traced with the stock SDK. The second keeps its messages in log records only."""

import json

from opentelemetry.exporter.otlp.proto.http._log_exporter import OTLPLogExporter
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk._logs import LoggerProvider
from opentelemetry.sdk._logs.export import BatchLogRecordProcessor
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import BatchSpanProcessor

traces = TracerProvider()
traces.add_span_processor(BatchSpanProcessor(OTLPSpanExporter()))
logs = LoggerProvider()
logs.add_log_record_processor(BatchLogRecordProcessor(OTLPLogExporter()))
tracer = traces.get_tracer("ferry")
logger = logs.get_logger("ferry")


def messages(role, text):
    return json.dumps([{"role": role, "parts": [{"type": "text", "content": text}]}])


with tracer.start_as_current_span("chat") as span:
    span.set_attributes(
        {
            "gen_ai.operation.name": "chat",
            "gen_ai.usage.input_tokens": 12,
            "gen_ai.input.messages": messages("user", "When is the last ferry to Åland?"),
            "gen_ai.output.messages": messages("assistant", "It leaves at 23:15."),
        }
    )

with tracer.start_as_current_span("chat", attributes={"gen_ai.operation.name": "chat"}):
    logger.emit(event_name="gen_ai.user.message", body={"content": "May I bring a dog?"})
    logger.emit(event_name="gen_ai.choice", body={"index": 0, "message": {"content": "Yes, on a lead."}})

traces.shutdown()
logs.shutdown()
