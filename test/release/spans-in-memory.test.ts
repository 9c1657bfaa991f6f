import { join } from 'node:path';
import { InputError, score } from 'otel-eval';
import { startTracing, step, withSession } from 'otel-eval/instrumentation';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/command.js';

test('the spans that onSessionEnd is given score as they do from a file', async () => {
  const file = join(scratchFolder(), 'traces.jsonl');
  const notices = ['The pool opens at 7:00.', 'A day ticket costs 6 euros.'];
  const dataset = [{ question: 'How much is a day ticket?', reference: notices[1] }];
  const retrieve = step('retrieve', { kind: 'retrieval' }, (_question) => notices);
  const answer = step('answer', { kind: 'llm' }, (_question, documents) => documents[0]);
  const ask = step('ask', (question) => answer(question, retrieve(question)));

  const spans = await new Promise((resolve) => {
    const tracing = startTracing({ file, onSessionEnd: (_, ended) => tracing.flush().then(() => resolve(ended)) });
    onTestFinished(() => tracing.shutdown());
    // More spans than one batch holds.
    withSession('visit', () => Array.from({ length: 200 }, () => ask(dataset[0].question)));
  });

  const { results } = await score({ spans, dataset });
  expect(results).toHaveLength(200);
  expect(results[0]).toMatchObject({ sessionId: 'visit', status: 'fail', rootCause: { step: 'answer' } });
  expect(results).toEqual((await score({ sources: file, dataset })).results);
});

test.each([
  [{}, /give `sources` or `spans`/],
  [{ spans: 'traces.jsonl' }, /Name a file in `sources`/],
  [{ spans: [{ traceId: 'a', spanId: 'b' }] }, /finished spans of the OpenTelemetry SDK/],
  [{ spans: [] }, /no spans/i],
])('%j is refused with the cure', async (options, cure) => {
  const error = await score(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cure);
});
