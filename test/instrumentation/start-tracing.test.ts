import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { startProgram } from '../support/command.js';
import { appFolder, spansInFile } from '../support/tracing.js';

async function endpoint(status = 200) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: (await buffer(request)).toString() });
    response.writeHead(status).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** A CommonJS app, which also shows that the package can be required. */
async function runApp(options: object, ending = '', env = {}) {
  const cwd = appFolder({
    'app.cjs': `
      const { startTracing, step } = require('otel-eval/instrumentation');
      const tracing = startTracing(${JSON.stringify(options)});
      step('high-tide', () => {})();
      ${ending}`,
  });
  const { child, finished } = startProgram(process.execPath, ['app.cjs'], { cwd, env });
  return { cwd, ...(await finished), signal: child.signalCode };
}

const file = 'traces.jsonl';
const stayAlive = 'const timer = setTimeout(() => {}, 60_000);';

test('with no options it writes a local file, even a burst of spans or a stream left open', async () => {
  const burst = `for (let i = 0; i < 5000; i++) step('burst', () => {})(); globalThis.open = step('open', async function* () {})();`;
  const { cwd, stderr } = await runApp({}, burst);
  expect(spansInFile(cwd, '.otel-eval/traces.jsonl')).toHaveLength(5002);
  expect(stderr).not.toContain('OtelEval');
});

test.each([
  ['process.exit(4)', 4],
  ['throw new Error("crash")', 1],
  ['step("rejected", async () => { throw new Error("unhandled"); })()', 1],
])('the file is complete after %s', async (ending, expected) => {
  const { cwd, status } = await runApp({ file }, ending);
  expect([status, spansInFile(cwd, file)[0].name]).toEqual([expected, 'high-tide']);
});

test('it writes to a file and an endpoint, and flushes both when the app ends', async () => {
  const { url, requests } = await endpoint();
  const { cwd } = await runApp({ file, endpoint: url, headers: { 'x-team': 'tides' } });
  expect(spansInFile(cwd, file)).toHaveLength(1);
  expect(requests).toMatchObject([
    {
      url: '/v1/traces',
      headers: { 'content-type': 'application/x-protobuf', 'x-team': 'tides' },
      body: expect.stringContaining('high-tide'),
    },
  ]);
});

test('a signal flushes, and then ends the process as it would have', async () => {
  const { url, requests } = await endpoint();
  const { signal } = await runApp(
    { endpoint: `${url}/v1/traces` },
    `${stayAlive} process.kill(process.pid, 'SIGTERM')`,
  );
  expect([signal, requests.map(({ url }) => url)]).toEqual(['SIGTERM', ['/v1/traces']]);
});

test('an app that handles the signal decides for itself when to end', async () => {
  const handler = `process.once('SIGINT', () => setTimeout(step('last', () => clearTimeout(timer)), 50));`;
  const { cwd, status } = await runApp({ file }, `${stayAlive} ${handler} process.kill(process.pid, 'SIGINT')`);
  expect([status, spansInFile(cwd, file).length]).toEqual([0, 2]);
});

test('the standard variables choose endpoint, protocol, headers and service, and only traces are sent', async () => {
  const { url, requests } = await endpoint();
  const count = `require('@opentelemetry/api').metrics.getMeter('app').createCounter('c').add(1); tracing.shutdown();`;
  const { cwd } = await runApp({ serviceName: 'from-code' }, count, {
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_EXPORTER_OTLP_HEADERS: 'x-team=tides',
    OTEL_SERVICE_NAME: 'from-variable',
  });
  expect(requests).toMatchObject([{ url: '/v1/traces', headers: { 'x-team': 'tides' } }]);
  expect(JSON.parse(requests[0].body).resourceSpans[0].resource.attributes).toContainEqual({
    key: 'service.name',
    value: { stringValue: 'from-variable' },
  });
  expect(existsSync(join(cwd, '.otel-eval'))).toBe(false);
});

test.each([{ OTEL_SDK_DISABLED: 'true' }, { OTEL_TRACES_SAMPLER: 'always_off' }])('%o writes nothing', async (env) => {
  const { cwd, status } = await runApp({ file }, '', env);
  expect([status, existsSync(join(cwd, file))]).toEqual([0, false]);
});

test('a refused export and a second start are warnings, and the file is still written', async () => {
  const { url } = await endpoint(401);
  const { cwd, status, stderr } = await runApp({ file, endpoint: url }, 'startTracing(); tracing.shutdown();');
  expect(stderr).toContain('Spans could not be written to the OTLP endpoint');
  expect(stderr).toContain('an OpenTelemetry SDK is running already');
  expect([status, spansInFile(cwd, file).length]).toEqual([0, 1]);
});

test('importing the package loads nothing but the OpenTelemetry API', async () => {
  const cwd = appFolder({
    'app.cjs': `require('otel-eval/instrumentation'); console.log(Object.keys(require.cache).join('\\n'));`,
  });
  const { stdout } = await startProgram(process.execPath, ['app.cjs'], { cwd }).finished;
  expect(new Set(stdout.replaceAll('\\', '/').match(/@[\w-]+\/[\w-]+/g))).toEqual(new Set(['@opentelemetry/api']));
});

test.each([
  [5000, {}, 5001, false],
  [5000, { OTEL_BSP_MAX_QUEUE_SIZE: '1000' }, 1000, true],
])('a burst of %i spans with %o is sent whole, or else its loss is told', async (burst, env, least, isTold) => {
  const { url, requests } = await endpoint();
  const { stderr } = await runApp({ endpoint: url }, `for (let i = 0; i < ${burst}; i++) step('burst', () => {})();`, {
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    ...env,
  });
  const sent = requests.flatMap(({ body }) => JSON.parse(body).resourceSpans[0].scopeSpans[0].spans);
  expect(sent.length).toBeGreaterThanOrEqual(least);
  expect([sent.length <= burst, stderr.includes('Raise OTEL_BSP_MAX_QUEUE_SIZE')]).toEqual([isTold, isTold]);
});

test('a refused export names the address, without its password', async () => {
  const { url } = await endpoint(404);
  const { stderr } = await runApp({ endpoint: `${url.replace('//', '//me:hunter2@')}/otlp` });
  expect(stderr).toContain(`the OTLP endpoint ${url}/otlp: Not Found`);
  expect(stderr).not.toContain('hunter2');
});

test('an option that does not exist is told, since it may have been meant to keep content out', async () => {
  const { stderr } = await runApp(
    { file, captureContent: false, capture: { maxLenght: 9 } },
    `step('a', { type: 'llm' }, () => {}); require('otel-eval/instrumentation').configure({ redact: String });`,
  );
  expect(stderr.match(/(?<=Warning: ).* has no option "\w+"/g)).toEqual([
    'startTracing() has no option "captureContent"',
    'capture has no option "maxLenght"',
    'step "a" has no option "type"',
    'configure() has no option "redact"',
  ]);
});

test("the port of Jaeger's page is told at the start", async () => {
  // With no span sampled, nothing is sent there.
  const { stderr } = await runApp({ endpoint: 'http://127.0.0.1:16686' }, '', { OTEL_TRACES_SAMPLER: 'always_off' });
  expect(stderr).toContain("are lost if that is Jaeger's page. Use port 4318.");
});
