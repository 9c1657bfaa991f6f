import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { startTracing, withRequest } from 'otel-eval/instrumentation';
import { createAssistant } from './assistant.js';

startTracing({
  serviceName: 'hr-assistant',
  endpoint: process.env.OTEL_EXPORTER_OTLP_ENDPOINT || 'http://127.0.0.1:4318',
  // Any caller can now set this parameter, which suits a test deployment only.
  paramsFromRequests: ['rerank_top_k'],
});
const ask = createAssistant();

const server = createServer(async (request, response) => {
  const send = (status: number, body: object): void => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };
  const body = (await json(request).catch(() => null)) as { message?: unknown } | null;
  const message = body?.message;
  if (typeof message !== 'string') return send(400, { error: 'POST {"message": "a question"}' });
  try {
    send(200, { reply: await withRequest(request.headers, () => ask(message)) });
  } catch (error) {
    send(500, { error: String(error) });
  }
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
