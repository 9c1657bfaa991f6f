import { join } from 'node:path';
import { expect, test } from 'vitest';
import { portableSettings, settingsCompleter } from '../../evaluator/experiments/queue/portable-settings.js';
import { connect } from '../../evaluator/experiments/queue/redis.js';
import { scratchFolder } from '../support/command.js';

const SECRET = { apiKey: 'secret-key', baseUrl: 'http://127.0.0.1:9/secret-address' };

function machine(schema = '{"type":"object"}') {
  const folder = scratchFolder({ 'tone.ts': 'export {};', 'schema.json': schema });
  return {
    folder,
    metricModules: [join(folder, 'tone.ts')],
    metrics: [
      'rouge_l',
      { name: 'contains', text: 'nine' },
      { name: 'json_schema', schema: join(folder, 'schema.json') },
      ...['model', 'embeddings', 'examinee'].map((key) => ({
        name: 'asks',
        [key]: { name: 'openai:small', ...SECRET },
      })),
    ],
  };
}

test('no key, address or path leaves the coordinator, and the worker puts its own in their place', () => {
  const [here, there] = [machine(), machine()];
  const judge = { name: 'openai:judge', requestsPerMinute: 60, ...SECRET };
  const sent = JSON.stringify(portableSettings({ ...here, judge, dataset: join(here.folder, 'cases.csv') }));
  expect(sent).not.toContain('secret');
  expect(sent).not.toContain(here.folder);

  const own = { ...there, judge: { name: 'openai:any', apiKey: 'own-key', concurrency: 3, requestsPerMinute: 600 } };
  expect(settingsCompleter(own)(JSON.parse(sent))).toEqual({
    judge: { name: 'openai:judge', apiKey: 'own-key', concurrency: 3, requestsPerMinute: 60 },
    metrics: there.metrics,
    metricModules: there.metricModules,
  });
});

test('a worker takes no key, address or path from a job that holds one', () => {
  const complete = settingsCompleter({ judge: { name: 'anthropic:other', apiKey: 'of-another-provider' } });
  const job = { judge: { name: 'openai:judge', ...SECRET }, dataset: 'cases.csv', metrics: [], metricModules: [] };
  expect(complete(job)).toEqual({ judge: { name: 'openai:judge' }, metrics: [], metricModules: [] });
  for (const choice of machine().metrics.slice(2))
    expect(() => complete({ ...job, metrics: [choice] })).toThrow(/differ/);
  expect(() => settingsCompleter({ judge: { apiKey: 'of-no-provider' } })).toThrow('needs judge.name');
  expect(() => complete({ ...job, metricModules: ['tone.ts'] })).toThrow(/differ/);
});

test('a worker says how its custom metrics differ', () => {
  const sent = portableSettings(machine());
  expect(() => settingsCompleter({})(sent)).toThrow('lacks the metric module tone.ts');
  expect(() => settingsCompleter(machine('{}'))(sent)).toThrow('another version of the metric json_schema');
  expect(() => settingsCompleter(machine())(portableSettings({}))).toThrow('has the module tone.ts');
});

test.each(['', 'localhost:6379', 'http://localhost', 'redis://localhost/jobs'])('%j is no queue', async (url) => {
  await expect(connect(url)).rejects.toThrow('such as redis://localhost:6379');
});
