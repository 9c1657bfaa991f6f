import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Asked,
  type Ending,
  type ErrorName,
  type HttpReply,
  type Json,
  type ProviderName,
  wireFormats,
} from './judge-wire-formats.js';

export const PROVIDERS: ProviderName[] = ['openai', 'anthropic', 'gemini', 'bedrock'];
export const TEST_KEY = 'test-key-5c1d9e77a0b3';

export interface JudgeRequest extends Asked {
  provider: ProviderName;
  url: string;
  headers: IncomingHttpHeaders;
  body: Json;
  /** From 0, in the order of arrival. */
  index: number;
  arrivedMs: number;
  /** How many requests were open when it arrived, itself included. */
  inFlight: number;
  /** The blocks of the prompt, by label. */
  material: Record<string, string>;
  /** A reply that fits the request's schema, with every score a 5, for a script to change and return. */
  fitting: Json;
}

/** Nothing stands for `{ json: request.fitting }`. */
export type Scripted =
  | undefined
  | { json: unknown }
  | { text: string; thinking?: string; ending?: Ending }
  | { error: ErrorName; headers?: Record<string, string> }
  | HttpReply
  | 'hang'
  | 'hang-in-body'
  | 'drop'
  | 'drop-in-body';

export interface EmbeddingsRequest {
  headers: IncomingHttpHeaders;
  body: { model: string; input: string[]; encoding_format?: string };
}

/** A vector for each text, or the whole response. */
export type Embed = (request: EmbeddingsRequest) => number[][] | HttpReply;

export type Script = (request: JudgeRequest) => Scripted | Promise<Scripted>;

/**
 * Stands in for a hosted model on loopback, in the wire formats of all four providers. It judges nothing: it says what
 * the script tells it to. Give the command `env`, and `--judge openai:judge` or another provider; `close` it at the end.
 */
export async function startJudgeServer(
  script: Script = () => undefined,
  { latencyMs = 0, embed }: { latencyMs?: number; embed?: Embed } = {},
) {
  const requests: JudgeRequest[] = [];
  let inFlight = 0;
  const server = createServer(async (incoming, response) => {
    const arrival = { arrivedMs: performance.now(), inFlight: ++inFlight };
    response.on('close', () => inFlight--);
    const received = await readText(incoming).catch(() => undefined);
    if (received === undefined) return;
    const url = incoming.url ?? '';
    const provider = PROVIDERS.find((name) => url.startsWith(`/${name}/`)) ?? 'openai';
    const body = JSON.parse(received);
    if (embed && url.endsWith('/embeddings'))
      return sendEmbeddings(response, embed({ headers: incoming.headers, body }));
    const asked = wireFormats[provider].read(body);
    const prompt = asked.messages[0]?.text ?? '';
    const schema = asked.constraint?.schema ?? JSON.parse(/\n(\{.*\})$/.exec(prompt)?.[1] ?? '{}');
    const parsed = { material: blocksOf(prompt), fitting: fitting(schema, schema) };
    const request = {
      ...asked,
      ...arrival,
      ...parsed,
      provider,
      url,
      headers: incoming.headers,
      body,
      index: requests.length,
    };
    requests.push(request);
    const [scripted] = await Promise.all([script(request), latencyMs > 0 && sleep(latencyMs)]);
    respond(response, request, scripted ?? { json: request.fitting });
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const urls = {
    openai: `${origin}/openai/v1`,
    anthropic: `${origin}/anthropic`,
    gemini: `${origin}/gemini/v1beta/openai`,
    bedrock: `${origin}/bedrock`,
  };
  return {
    requests,
    urls,
    env: {
      OPENAI_BASE_URL: urls.openai,
      OPENAI_API_KEY: TEST_KEY,
      ANTHROPIC_BASE_URL: urls.anthropic,
      ANTHROPIC_API_KEY: TEST_KEY,
      GEMINI_BASE_URL: urls.gemini,
      GEMINI_API_KEY: TEST_KEY,
      AWS_ENDPOINT_URL_BEDROCK_RUNTIME: urls.bedrock,
      AWS_REGION: 'eu-west-1',
      AWS_ACCESS_KEY_ID: 'dummy',
      AWS_SECRET_ACCESS_KEY: TEST_KEY,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    close: () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Last first, since only `index` tells which is which. */
function sendEmbeddings(response: ServerResponse, scripted: ReturnType<Embed>): void {
  const listOf = (vectors: number[][]) => ({
    object: 'list',
    data: vectors.map((embedding, index) => ({ object: 'embedding', index, embedding })).reverse(),
    usage: { prompt_tokens: 10, total_tokens: 10 },
  });
  const { status, body, headers } =
    'status' in scripted ? scripted : { status: 200, body: listOf(scripted), headers: {} };
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

function respond(response: ServerResponse, request: JudgeRequest, scripted: NonNullable<Scripted>): void {
  const json = { 'content-type': 'application/json' };
  if (typeof scripted === 'string') {
    const drop = () => scripted.startsWith('drop') && response.destroy();
    if (scripted.endsWith('in-body')) response.writeHead(200, json).write('{"id":', drop);
    else drop();
    return;
  }
  const { status, body, headers } = httpReply(request, scripted);
  response.writeHead(status, { ...json, ...headers }).end(typeof body === 'string' ? body : JSON.stringify(body));
}

function httpReply({ provider, system, messages }: JudgeRequest, scripted: Extract<Scripted, object>): HttpReply {
  const format = wireFormats[provider];
  if ('status' in scripted) return scripted;
  if ('error' in scripted) {
    const error = format.errors[scripted.error];
    return { ...error, headers: { ...error.headers, ...scripted.headers } };
  }
  const reply = 'json' in scripted ? { text: JSON.stringify(scripted.json) } : scripted;
  const inputTokens = Math.ceil(messages.reduce((sum, { text }) => sum + text.length, system.length) / 4);
  const outputTokens = Math.ceil(reply.text.length / 4);
  return { status: 200, body: format.write({ ending: 'complete', ...reply, inputTokens, outputTokens }) };
}

function blocksOf(prompt: string): Record<string, string> {
  const blocks = prompt.matchAll(/^<(material-\w+) label="(.*)">\n([\s\S]*?)\n<\/\1>$/gm);
  return Object.fromEntries([...blocks].map(([, , label, text]) => [label, text]));
}

function fitting(node: Json, root: Json): unknown {
  if (node.$ref) return fitting(root.$defs[node.$ref.split('/').at(-1)], root);
  if (node.enum) return node.type === 'integer' ? node.enum.at(-1) : node.enum[0];
  if (node.type === 'object') {
    return Object.fromEntries(Object.entries(node.properties ?? {}).map(([key, inner]) => [key, fitting(inner, root)]));
  }
  const plain: Record<string, unknown> = {
    array: [],
    boolean: true,
    integer: node.maximum ?? 1,
    number: node.maximum ?? 1,
  };
  return plain[node.type] ?? 'Scripted text.';
}
