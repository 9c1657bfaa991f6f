import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { CASES, jsonLines, LIBRARY } from '../support/rag-traces.js';

/** A chatbot on loopback. What `answer` returns is sent as JSON, unless it wrote the response itself. */
export async function startChatbot(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    let text = '';
    for await (const chunk of incoming.setEncoding('utf8')) text += chunk;
    const request = { url: new URL(incoming.url, 'http://127.0.0.1'), headers: incoming.headers, text };
    if (/json/.test(incoming.headers['content-type'] ?? '')) request.body = JSON.parse(text);
    requests.push(request);
    const reply = await answer(request, response);
    if (reply !== undefined && reply !== response)
      response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, port: server.address().port, requests, close };
}

export async function freePort() {
  const { port, close } = await startChatbot(() => {});
  close();
  return port;
}

export const documentFor = (question: string) =>
  LIBRARY[Object.values(CASES).find((each) => each.question === question).id];

/** A folder with a configuration and cases. Spans are not awaited unless the configuration says where from. */
export function suite(configuration, cases = Object.values(CASES), files = {}) {
  const cwd = scratchFolder({
    'otel-eval.yaml': JSON.stringify({ dataset: 'cases.jsonl', traces: { from: 'none' }, ...configuration }),
    'cases.jsonl': jsonLines(cases),
    ...files,
  });
  return {
    cwd,
    run: (flags: string[] = [], env = {}) => otelEval(['run', '--run-id', 'it', ...flags], { cwd, env }),
    results: () => readJsonLines(cwd, 'results/it/results.jsonl'),
  };
}

export const byCase = (results, pick) => Object.fromEntries(results.map((result) => [result.caseId, pick(result)]));
