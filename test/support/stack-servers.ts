import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { repository, startProgram } from './command.js';
import { goPeer } from './peers.js';

/** Call these in `beforeAll`, whose time limit allows for a first build. */
export const jaegerBinary = () => goPeer('jaeger', 'jaeger', 'github.com/jaegertracing/jaeger/cmd/jaeger');
export const collectorBinary = () => goPeer('otelcol-contrib', 'collector');

export const shippedConfiguration = (file: string) => join(repository, 'collector-config', file);

/** For programs that cannot take port 0 and say what they got. */
export async function freeAddresses(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const addresses = servers.map((server) => `127.0.0.1:${(server.address() as AddressInfo).port}`);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return addresses;
}

/** Runs a program until the test ends, and waits until it listens on the addresses. Returns what stops it sooner. */
export async function startServer(
  program: string,
  args: string[],
  addresses: string[],
  options?: Parameters<typeof startProgram>[2],
) {
  const { child, output, finished } = startProgram(program, args, options);
  const stop = async () => {
    child.kill();
    await finished;
  };
  onTestFinished(stop);
  await vi.waitUntil(
    async () => {
      if (child.exitCode !== null) throw new Error(`${program} ended:\n${output.stderr}${output.stdout}`);
      return (await Promise.all(addresses.map(listens))).every(Boolean);
    },
    { timeout: 120_000, interval: 100 },
  );
  return stop;
}

async function listens(address: string) {
  const socket = connect(Number(address.split(':')[1]), '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Jaeger with the shipped configuration. `url` is its page and query API. */
export async function startJaeger() {
  const [JAEGER_GRPC, JAEGER_HTTP, JAEGER_QUERY_HTTP, JAEGER_QUERY_GRPC] = await freeAddresses(4);
  const env = { JAEGER_GRPC, JAEGER_HTTP, JAEGER_QUERY_HTTP, JAEGER_QUERY_GRPC };
  const args = ['--config', shippedConfiguration('jaeger.yaml')];
  const stop = await startServer(await jaegerBinary(), args, Object.values(env), { env });
  return { url: `http://${JAEGER_QUERY_HTTP}`, otlpUrl: `http://${JAEGER_HTTP}`, stop };
}

/**
 * A Collector that runs in `folder`, with these configurations merged: paths, or objects. Each may use the variables
 * COLLECTOR_HTTP and COLLECTOR_GRPC. Stopping it flushes its files.
 */
export async function startCollector(
  folder: string,
  configurations: (string | object)[],
  variables: Record<string, string> = {},
) {
  const [COLLECTOR_GRPC, COLLECTOR_HTTP] = await freeAddresses(2);
  const quiet = { service: { telemetry: { metrics: { level: 'none' } } } };
  const args = [...configurations, quiet].flatMap((one) => [
    '--config',
    typeof one === 'string' ? one : `yaml:${JSON.stringify(one)}`,
  ]);
  const env = { COLLECTOR_GRPC, COLLECTOR_HTTP, ...variables };
  const stop = await startServer(await collectorBinary(), args, [COLLECTOR_HTTP], { cwd: folder, env });
  return { otlpUrl: `http://${COLLECTOR_HTTP}`, stop };
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: the Collector's own syntax for a variable
export const otlpReceiver = { otlp: { protocols: { http: { endpoint: '${env:COLLECTOR_HTTP}' } } } };
