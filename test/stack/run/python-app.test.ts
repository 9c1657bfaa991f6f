import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exampleFile, runExample } from '../../examples/example-runs.js';
import { pythonWith } from '../../support/peers.js';
import { freeAddresses, startServer } from '../../support/stack-servers.js';

let programs: string;
beforeAll(async () => {
  programs = dirname(await pythonWith('examples/python-app/requirements.txt'));
});

test('a Python app with the stock SDK and its default batching is matched, takes a parameter and is blamed', async () => {
  const [address, receiver] = await freeAddresses(2);
  const ports = { FLASK_RUN_PORT: address.split(':')[1], OTLP_PORT: receiver.split(':')[1] };
  const env = {
    ...ports,
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://${receiver}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/protobuf',
    OTEL_METRICS_EXPORTER: 'none',
  };
  const app = [join(programs, 'flask'), '--app', exampleFile('python-app/app.py'), 'run'];
  await startServer(join(programs, 'opentelemetry-instrument'), app, [address], { env });

  const { results } = await runExample('python-app', [], ports);
  expect(results.map(({ steps }) => steps.map(({ name }) => name))).toEqual(Array(8).fill(['search', 'answer']));
  expect(results.filter(({ status }) => status !== 'pass')).toMatchObject([
    { caseId: 'hours-and-lockers', parameters: { top_k: 1 }, rootCause: { step: 'search', fault: 'not-retrieved' } },
  ]);
});
