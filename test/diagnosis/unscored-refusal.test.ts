import { join } from 'node:path';
import { score } from 'otel-eval';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { CASES, LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';

test('with no reference, a refusal is faithful but no pass, and has no culprit', async () => {
  const spans = ragTrace({
    trace: 'a',
    question: CASES.hours.question,
    kept: [LIBRARY.hours],
    answer: "I don't know.",
  });
  const { results } = await score({ sources: join(scratchFolder({ 't.jsonl': otlpLine(spans) }), 't.jsonl') });
  expect(results).toMatchObject([{ status: 'unscored', rootCause: null, note: expect.stringContaining('declines') }]);
  expect(results[0].scores.find(({ metric }) => metric === 'faithfulness').passed).toBe(true);
});
