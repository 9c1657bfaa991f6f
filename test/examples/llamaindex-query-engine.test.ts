import { expect, test } from 'vitest';
import { runExample } from './example-runs.js';

test('the retriever is blamed for the note that it missed, and a second note mends it', async () => {
  const { results, stderr } = await runExample('llamaindex-query-engine');
  expect(stderr).toContain('stand in for the models');
  expect(results).toHaveLength(8);
  const failed = results.filter(({ status }) => status !== 'pass');
  expect(failed).toMatchObject([
    {
      caseId: 'dogs-and-showers',
      parameters: { top_k: 1 },
      rootCause: {
        step: 'vector_index_retriever.retrieve',
        // By the ids that the app gave its documents, not the random ones of their nodes.
        explanation: expect.stringMatching(/did not find "showers", .*it returned "dogs"/),
      },
    },
  ]);
  const shown = JSON.stringify(failed[0].steps.map(({ input, output }) => [input, output]));
  expect(shown).not.toMatch(/hash|0\.001/);
});
