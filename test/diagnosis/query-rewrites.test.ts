import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LAPTOPS,
  PARKING,
  PAY,
  QUESTION,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

const rewrite = (output: string) => answer(output, { name: 'rewrite', input: QUESTION });
const after = (query: string, recorded = true) =>
  runOf([rewrite(query), search([PAY, PARKING], { input: recorded ? query : null }), answer(HALF_ANSWER)]);

test.each([true, false])('blames a rewrite that lost one topic (query recorded: %s)', async (recorded) => {
  expect(await causeOf(after('salary payment date', recorded))).toMatchObject({
    step: 'rewrite',
    fault: 'bad-query',
    explanation: expect.stringContaining('"salary payment date"'),
  });
});

test('blames the search where the rewrite kept the subject', async () => {
  expect(await causeOf(after('laptop delivery; salary payment date'))).toMatchObject({ step: 'search' });
});

test("blames the search where the rewrite used the documents' own words", async () => {
  expect(await causeOf(after('new staff equipment; salary payment date'))).toMatchObject({ step: 'search' });
});

test('does not blame a rewrite that the search did not use', async () => {
  const run = runOf([rewrite('canteen menu'), search([PAY], { input: QUESTION }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'search' });
});

test('does not blame a poor rewrite where the evidence was found anyway', async () => {
  const run = runOf([
    rewrite('canteen menu'),
    search([PAY, LAPTOPS], { input: 'canteen menu' }),
    rerank([PAY]),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});

test('counts every query of a question that was split up', async () => {
  const run = runOf([
    rewrite('["laptop arrival", "salary date"]'),
    search([PARKING], { input: 'laptop arrival' }),
    search([PAY], { input: 'salary date' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ spanId: run.steps[1]?.spanId });
});

test("finds the query in a graph's state, beside the first question", async () => {
  const input = `question: ${QUESTION}\nqueries: salary date`;
  const run = runOf([rewrite('queries: salary date'), search([PAY], { input }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'rewrite' });
});

test('sees the search and the rewrite in a graph whose state starts with no documents', async () => {
  const after = (query: string) =>
    runOf([
      { name: 'rewrite', output: query, documents: [] },
      search([PAY], { input: query, inputDocuments: [] }),
      answer(HALF_ANSWER),
    ]);
  expect(await causeOf(after('salary date'))).toMatchObject({ step: 'rewrite', fault: 'bad-query' });
  expect(await causeOf(after('laptop and salary date'))).toMatchObject({ step: 'search', fault: 'not-retrieved' });
});
