import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { REQUESTS } from '../../evaluator/spans/otlp/decode-protobuf.js';
import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import { jsonToProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import type { Span } from '../../evaluator/spans/span.js';
import { COMMAND, startUntil } from './collect-programs.js';
import { type Figure, whole } from './figure.js';
import { madeRuns } from './load/write-load.js';

const RUNS = 25_600;
const CONNECTIONS = 8;
const TARGET = 20_000;
const FLOOR = [fileURLToPath(new URL('collect-floor.js', import.meta.url))];
const COLLECT = [COMMAND, 'collect', '--port', '0', '--out', 'traces.jsonl'];

const LOADS = [
  { name: 'JSON, 512 spans a request', size: 512, type: 'json', flags: [], hasTarget: true },
  { name: 'protobuf, 512 spans a request', size: 512, type: 'x-protobuf', flags: [], hasTarget: true },
  { name: 'JSON, 4 spans a request', size: 4, type: 'json', flags: [], hasTarget: false },
  {
    name: 'JSON, 512, with --score',
    size: 512,
    type: 'json',
    flags: ['--score', '--quiet-time', '0'],
    hasTarget: false,
  },
];

/** This process sends, as fast as the server answers. An SDK's batch holds up to 512 spans. */
export async function collectThroughput(): Promise<Figure[]> {
  const spans = [...madeRuns(RUNS)].flatMap((run) => run.spans);
  const figures: Figure[] = [];
  for (const { name, size, type, flags, hasTarget } of LOADS) {
    const bodies = bodiesOf(spans, size, type);
    const floor = await receive(FLOOR, bodies, type, async () => 0);
    const { ms, stored } = await receive([...COLLECT, ...flags], bodies, type, spansIn);
    const [rate, lost] = [(spans.length / ms) * 1000, spans.length - stored];
    figures.push({
      work: `collect, ${name}`,
      measured: `${whole(rate)} spans/s, ${lost} lost`,
      baseline: `only appending: ${whole((spans.length / floor.ms) * 1000)} spans/s`,
      target: hasTarget
        ? { text: `at least ${whole(TARGET)}, none lost`, isMet: rate >= TARGET && lost === 0 }
        : { text: 'none lost', isMet: lost === 0 },
    });
  }
  return figures;
}

function bodiesOf(spans: Span[], size: number, type: string): Uint8Array[] {
  return Array.from({ length: Math.ceil(spans.length / size) }, (_, index) => {
    const json = encodeOtlpJson(spans.slice(index * size, (index + 1) * size));
    return type === 'json' ? Buffer.from(JSON.stringify(json)) : jsonToProtobuf(REQUESTS.traces, json);
  });
}

/** The server is killed right after its last answer, so that only what it had written by then counts. */
async function receive(
  args: string[],
  bodies: Uint8Array[],
  type: string,
  count: (file: string) => Promise<number>,
): Promise<{ ms: number; stored: number }> {
  const cwd = mkdtempSync(join(tmpdir(), 'otel-eval-bench-'));
  try {
    const server = await startUntil(/Listening on (\S+)\s/, [process.execPath, ...args], cwd);
    const ms = await timeSending(`${server.ready[1]}/v1/traces`, bodies, type).finally(server.kill);
    return { ms, stored: await count(join(cwd, 'traces.jsonl')) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

async function timeSending(url: string, bodies: Uint8Array[], type: string): Promise<number> {
  const agent = new Agent({ keepAlive: true });
  const options = { agent, method: 'POST', headers: { 'content-type': `application/${type}` } };
  const waiting = bodies.values();
  const send = async (): Promise<void> => {
    for (const body of waiting) {
      await new Promise((resolve, reject) =>
        request(url, options, (response) => response.resume().on('end', resolve))
          .on('error', reject)
          .end(body),
      );
    }
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, send)).finally(() => agent.destroy());
  return performance.now() - start;
}

async function spansIn(file: string): Promise<number> {
  const ids = new Set<string>();
  for await (const line of createInterface({ input: createReadStream(file) })) {
    for (const { spanId } of decodeOtlpJson(line).spans) ids.add(spanId);
  }
  return ids.size;
}
