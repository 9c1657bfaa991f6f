import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildRuns } from '../../evaluator/runs/build-runs.js';
import { fileSource } from '../../evaluator/spans/sources/file-source.js';
import {
  cached,
  logValue,
  OtlpFileExporter,
  param,
  setMetadata,
  step,
  withRequest,
} from '../../instrumentation/index.js';
import { scratchFolder } from '../support/command.js';
import { recordSpans } from '../support/tracing.js';

test('the evaluator reads back all that a step records', async () => {
  const folder = scratchFolder();
  const recorded = recordSpans({ stepCache: folder, capture: { maxLength: 500 } });
  const found = [
    { id: 'tides.md', text: 'High tide is at six.' },
    { id: 'ferries.md', text: 'Ferries leave hourly.' },
  ];
  const search = step(
    'search',
    { kind: 'retrieval' },
    cached((_query: string) => found),
  );
  const rerank = step('rerank', { kind: 'rerank' }, (_query: string, documents) => documents.slice(0, param('k', 1)));
  const gauge = step('gauge', { kind: 'tool' }, (_input: object) => Promise.reject(new RangeError('Offline')));
  const answer = step('answer', { kind: 'llm' }, (_question: string, _documents) => {
    setMetadata({ tier: 'gold' });
    logValue('draft', 'six '.repeat(200));
    return { text: 'At six.', usage: { inputTokens: 9, outputTokens: 3 } };
  });
  const ask = step('ask', { kind: 'agent' }, async ({ question }) => {
    await gauge({ port: 'Oban' }).catch(() => {});
    return { answer: answer(question, rerank(question, search(question))).text };
  });
  const question = 'When is high tide?';
  const baggage = 'session.id=s,otel_eval.case.id=tides,otel_eval.replica=1';
  await withRequest({ baggage }, () => ask({ question }));
  recorded.length = 0;
  await withRequest({ baggage }, () => ask({ question }));

  const path = join(folder, 'traces.jsonl');
  new OtlpFileExporter(path).export(recorded, () => {});
  const spans = [];
  for await (const batch of fileSource([path]).read({ skip: expect.unreachable, warn: expect.unreachable }))
    spans.push(...batch.spans);
  spans.sort((a, b) => Number(a.startNs - b.startNs));

  expect(buildRuns({ sessionId: 's', spans })).toMatchObject([
    {
      question,
      answer: 'At six.',
      caseId: 'tides',
      replica: 1,
      parameters: { k: 1 },
      usage: { inputTokens: 9, outputTokens: 3 },
      steps: [
        { name: 'ask', kind: 'agent' },
        { toolName: 'gauge', toolArguments: { port: 'Oban' }, error: { type: 'RangeError', message: 'Offline' } },
        { name: 'search', cached: true, documents: found },
        { name: 'rerank', inputDocuments: found, documents: [found[0]] },
        {
          name: 'answer',
          inputDocuments: [found[0]],
          metadata: { tier: 'gold' },
          values: { draft: expect.stringMatching(/^six six .*…$/) },
          truncated: true,
        },
      ],
    },
  ]);
});
