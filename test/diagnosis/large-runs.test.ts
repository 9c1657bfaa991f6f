import { expect, test } from 'vitest';
import { answer, causeOf, HALF_ANSWER, LAPTOPS, PAY, rerank, runOf, search, tool } from '../support/diagnosis.js';

const filler = (index: number) => ({
  id: `note-${index}`,
  text: `Note ${index} is about the canteen and shelf ${index % 97}.`,
});

test('follows a fact through 10,000 steps in a row', async () => {
  const others = Array.from({ length: 10_000 }, (_, index) =>
    index % 2
      ? tool('look', { index }, filler(index).text)
      : answer(`Seen note ${index} on the canteen shelf.`, { name: 'think' }),
  );
  const run = runOf([...others, search([PAY, LAPTOPS]), rerank([PAY]), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
}, 60_000);

test('finds the innermost of 10,000 nested steps', async () => {
  const wrappers = Array.from({ length: 10_000 }, (_, index) =>
    search([PAY], { name: `level ${index}`, parent: `level ${index - 1}` }),
  );
  const run = runOf([...wrappers, search([PAY, LAPTOPS], { parent: 'level 9999' }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'level 9999' });
}, 60_000);

test('finds a fact in a document of 1 MB, and explains it briefly', async () => {
  const text = `${Array.from({ length: 24_000 }, (_, index) => filler(index).text).join(' ')} ${LAPTOPS.text}`;
  const cause = await causeOf(runOf([search([PAY, { text }]), rerank([PAY]), answer(HALF_ANSWER)]));
  expect(cause).toMatchObject({ step: 'rerank', explanation: expect.stringMatching(/^.{1,200}$/) });
}, 60_000);
