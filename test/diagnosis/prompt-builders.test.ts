import { expect, test } from 'vitest';
import { answer, causeOf, HALF_ANSWER, LAPTOPS, PAY, prompt, runOf, search } from '../support/diagnosis.js';

const found = search([PAY, LAPTOPS]);

test('blames a prompt builder that left a document out', async () => {
  const run = runOf([found, { name: 'build', output: prompt([PAY]).input }, answer(HALF_ANSWER, prompt([PAY]))]);
  expect(await causeOf(run)).toMatchObject({ step: 'build', explanation: expect.stringContaining('"laptops.md"') });
});

test('clears a prompt builder that passed everything on', async () => {
  const run = runOf([found, { name: 'build', output: prompt([PAY, LAPTOPS]).input }, answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer', fault: 'ignored' });
});

test('says that the prompt lacked a document where no step built it', async () => {
  const cause = await causeOf(runOf([found, answer(HALF_ANSWER, prompt([PAY]))]));
  expect(cause).toMatchObject({
    step: 'answer',
    fault: 'dropped',
    explanation: expect.stringMatching(/^the prompt of answer was built without "laptops.md"/),
  });
});

test('sees that the slot for the context was left empty', async () => {
  const cause = await causeOf(runOf([found, answer('Ask your manager.', prompt([]))]));
  expect(cause).toMatchObject({ step: 'answer', fault: 'dropped' });
});

test('blames the function that was handed the documents and prompted the model without one', async () => {
  const run = runOf([
    found,
    { name: 'generate', inputDocuments: [PAY, LAPTOPS], output: HALF_ANSWER },
    answer(HALF_ANSWER, { parent: 'generate', ...prompt([PAY]) }),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'generate', fault: 'dropped' });
});

test('does not blame a grader that only looked at the documents', async () => {
  const run = runOf([found, answer('yes', { name: 'check', ...prompt([PAY, LAPTOPS]) }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test("takes a function that is handed a graph's whole state to use the context built for it", async () => {
  const [inputDocuments, output] = [[PAY, LAPTOPS], `context: ${PAY.text}`];
  const input = `documents: ${PAY.text} ${LAPTOPS.text}\n${output}`;
  const run = runOf([
    found,
    { name: 'build', inputDocuments, output },
    answer(HALF_ANSWER, { kind: 'chain', input, inputDocuments }),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'build' });
});
