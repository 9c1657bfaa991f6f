import { expect, it } from 'vitest';
import { buildRuns } from '../../evaluator/runs/build-runs.js';
import { readContent, spanId, TRACE_ID } from '../support/trace-files.js';
import { ANSWER, QUESTION, SWARMS } from './spans.js';

it("reads the lists of messages and documents in the rows of Phoenix's data frame", async () => {
  const row = (number: number, span_kind: string, columns: object) => ({
    name: span_kind,
    span_kind,
    start_time: 1_760_000_000_000 + number * 10,
    end_time: 1_760_000_000_005 + number * 10,
    'context.trace_id': TRACE_ID,
    'context.span_id': spanId(number),
    ...columns,
  });
  const document = { 'document.content': SWARMS.content, 'document.metadata': { source: SWARMS.id } };
  const { spans } = await readContent([
    row(1, 'RETRIEVER', { 'attributes.retrieval.documents': [document] }),
    row(2, 'LLM', {
      'attributes.llm.input_messages': [{ 'message.role': 'user', 'message.content': QUESTION }],
      'attributes.llm.output_messages': [{ 'message.role': 'assistant', 'message.content': ANSWER }],
    }),
  ]);
  expect(buildRuns({ sessionId: TRACE_ID, spans })).toMatchObject([
    { question: QUESTION, answer: ANSWER, steps: [{ documents: [{ source: SWARMS.id, text: SWARMS.content }] }, {}] },
  ]);
});
