import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines } from '../support/command.js';
import { CASES, LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';
import { byCase, documentFor, freePort, startChatbot, suite } from './chatbot-server.js';

/** The app's spans for a request, root first. Its reranker loses the document on fines. */
function spansFor({ body, headers }, { continues, session, attributes }) {
  const kept = [body.question === CASES.fines.question ? LIBRARY.rooms : documentFor(body.question)];
  const from = Date.now() - 1_760_000_000_000;
  const spans = ragTrace({ trace: body.session_id, question: body.question, kept, session, from, attributes });
  const [, traceId, parent] = headers.traceparent.split('-');
  const continued = spans.map((span) => ({ ...span, traceId, parentSpanId: span.parentSpanId ?? parent }));
  return { answer: kept[0].content, spans: continues ? continued : spans };
}

const post = (port, spans) =>
  fetch(`http://127.0.0.1:${port}/v1/traces`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: otlpLine(spans),
  });

const BLAME = { hours: [4, undefined], fines: [4, 'rerank'], rooms: [4, undefined] };
const blame = (results) => byCase(results, ({ steps, rootCause }) => [steps.length, rootCause?.step]);

test('an app that continues the trace is matched, whatever its own session id, and a late root is awaited', async () => {
  const port = await freePort();
  const chatbot = await startChatbot(async (request) => {
    const { answer, spans } = spansFor(request, { continues: true, session: 'always-the-same' });
    await post(port, spans.slice(1));
    setTimeout(() => post(port, spans.slice(0, 1)), 1500);
    return { answer };
  });
  const { run, results, cwd } = suite({ target: { url: chatbot.url }, traces: { port } });
  expect((await run()).stderr).not.toContain('warning');
  expect(blame(results())).toEqual(BLAME);

  await otelEval(['score', 'results/it/traces.otlp.jsonl', '--out', 'again'], { cwd });
  expect(readJsonLines(cwd, 'again/results.jsonl')).toEqual(results());
});

test("an app that only records the session id is matched in its file, among other people's traces", async () => {
  const chatbot = await startChatbot((request) => {
    const { answer, spans } = spansFor(request, { session: request.body.session_id });
    const others = spansFor({ ...request, body: { ...request.body, session_id: 'other' } }, {}).spans;
    setTimeout(() => appendFileSync(join(cwd, 'app.jsonl'), otlpLine([...spans, ...others])), 500);
    return { answer };
  });
  const { run, results, cwd } = suite({ target: { url: chatbot.url }, traces: { from: 'app.jsonl' } });
  await run();
  expect(blame(results())).toEqual(BLAME);
});

test('an app that emits nothing is scored from its replies, with a hint', async () => {
  const chatbot = await startChatbot(({ body }) => ({ answer: documentFor(body.question).content }));
  const { run, results } = suite({ target: { url: chatbot.url }, traces: { port: 0, timeoutSeconds: 0.2 } });
  const { status, stderr } = await run();
  expect(status).toBe(0);
  expect(stderr).toMatch(/No spans for 3 of 3 answers.*OTEL_EXPORTER_OTLP_ENDPOINT=http:\/\/127\.0\.0\.1:\d+/);
  expect(results().map((result) => result.status)).toEqual(['pass', 'pass', 'pass']);
});

test('where the app did not take a parameter, the results hold the value that it used', async () => {
  const port = await freePort();
  const chatbot = await startChatbot(async (request) => {
    const { answer, spans } = spansFor(request, { continues: true, attributes: { 'otel_eval.param.top_k': 2 } });
    await post(port, spans);
    return { answer };
  });
  const { run, results } = suite({ target: { url: chatbot.url }, traces: { port } }, [CASES.hours]);
  expect((await run(['--param', 'top_k=5'])).stderr).toContain('did not use the values sent for the parameter top_k');
  expect(results()[0].parameters).toEqual({ top_k: 2 });
});

test('a port that is taken is refused with the cure', async () => {
  const chatbot = await startChatbot(() => ({}));
  const { status, stderr } = await suite({ target: { url: chatbot.url }, traces: { port: chatbot.port } }).run();
  expect(status).toBe(2);
  expect(stderr).toMatch(/Port \d+ is taken.*set traces\.from/);
});

test("an app that puts its spans in another request's trace is told so", async () => {
  const port = await freePort();
  const chatbot = await startChatbot(async (request) => {
    const { answer, spans } = spansFor({ ...request, headers: chatbot.requests[0].headers }, { continues: true });
    const own = (id: string) => id && `${request.body.session_id.slice(0, 8)}${id.slice(8)}`;
    const apart = spans.map((span, at) => ({
      ...span,
      spanId: own(span.spanId),
      ...(at > 0 && { parentSpanId: own(span.parentSpanId) }),
    }));
    await post(port, apart);
    return { answer };
  });
  const { stderr } = await suite({ target: { url: chatbot.url }, traces: { port, timeoutSeconds: 0.5 } }).run();
  expect(stderr).toMatch(/No spans for 2 of 3 answers.*in other requests' traces.*--concurrency 1/);
});
