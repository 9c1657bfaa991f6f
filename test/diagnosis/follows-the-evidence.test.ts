import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  judged,
  LAPTOPS,
  LEAVE,
  PARKING,
  PAY,
  prompt,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

test('blames the reranker that dropped the only source of a fact, and names the document', async () => {
  const run = runOf([search([PAY, PARKING, LAPTOPS]), rerank([PAY, PARKING]), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toEqual({
    spanId: run.steps[1]?.spanId,
    step: 'rerank',
    kind: 'rerank',
    fault: 'dropped',
    explanation:
      'rerank dropped "laptops.md", the only source of "New staff get a laptop on day one"; answer never saw it',
  });
});

test('blames the search where no step held the fact', async () => {
  const cause = await causeOf(runOf([search([PAY, PARKING]), rerank([PAY]), answer(HALF_ANSWER)]));
  expect(cause).toMatchObject({
    step: 'search',
    fault: 'not-retrieved',
    explanation: expect.stringContaining('laptop'),
  });
});

test('blames the model that received the fact', async () => {
  const run = runOf([
    search([PAY, PARKING, LAPTOPS]),
    rerank([PAY, LAPTOPS]),
    answer(HALF_ANSWER, prompt([PAY, LAPTOPS])),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer', fault: 'ignored' });
});

test('blames the first of two narrowing steps, and not its victim', async () => {
  const steps = [search([PAY, PARKING, LAPTOPS]), search([PAY, PARKING], { name: 'second' }), rerank([PAY])];
  expect(await causeOf(runOf([...steps, answer(HALF_ANSWER)]))).toMatchObject({ step: 'second' });
});

test('does not blame a step for dropping one of two copies of a fact', async () => {
  const copy = { id: 'welcome.md', text: 'Welcome aboard! New staff get a laptop on day one.' };
  const run = runOf([search([PAY, LAPTOPS, copy]), rerank([PAY, copy]), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames the model for a wrong number or a flipped negation where it had the right text', async () => {
  const steps = [search([LEAVE, PAY]), rerank([LEAVE])];
  const expected = { references: ['Staff have 28 days of holiday a year.'] };
  const fields = { question: 'How much holiday do staff have?' };
  for (const wrong of ['Staff have 30 days of holiday a year.', 'Staff do not have 28 days of holiday a year.']) {
    const cause = await causeOf(runOf([...steps, answer(wrong)], fields), expected, {
      failed: [judged('answer_quality', false)],
    });
    expect(cause).toMatchObject({ step: 'answer', explanation: expect.stringContaining(wrong.slice(0, -1)) });
  }
});

test('does not take a look-alike document for the source', async () => {
  const sickness = { id: 'sickness.md', text: 'Staff have 10 days of sick pay a year.' };
  const expected = { references: ['Staff have 28 days of holiday a year.'] };
  const fields = { question: 'How many days of holiday do staff have a year?' };
  const wrong = answer('Staff have 10 days a year.');
  const failed = { failed: [judged('answer_quality', false)] };
  expect(await causeOf(runOf([search([sickness, PAY]), wrong], fields), expected, failed)).toMatchObject({
    step: 'search',
  });
  const dropped = runOf([search([sickness, LEAVE]), rerank([sickness]), wrong], fields);
  expect(await causeOf(dropped, expected, failed)).toMatchObject({ step: 'rerank' });
});

test('follows the reference that the run came closest to', async () => {
  const run = runOf([search([PARKING, LAPTOPS]), rerank([PARKING]), answer('The car park opens at six.')]);
  const references = ['Hardware arrives by courier within a fortnight.', 'New staff get a laptop on day one.'];
  expect(await causeOf(run, { references })).toMatchObject({ step: 'rerank' });
});

test.each([
  [
    'German',
    'Wann bekomme ich einen Laptop?',
    'Neue Mitarbeiter erhalten am ersten Arbeitstag einen Laptop.',
    'Der Parkplatz öffnet um sechs Uhr.',
  ],
  [
    'Spanish',
    '¿Cuándo recibo el portátil?',
    'Los empleados nuevos reciben un portátil el primer día.',
    'El aparcamiento abre a las seis.',
  ],
  ['Chinese', '我什么时候能拿到电脑？', '新员工入职第一天领取笔记本电脑。', '停车场早上六点开放。'],
  [
    'Japanese',
    'パソコンはいつもらえますか？',
    '新入社員は初日にノートパソコンを受け取ります。',
    '駐車場は朝六時に開きます。',
  ],
])('follows a fact in %s', async (_, question, fact, other) => {
  const [right, wrong] = [
    { id: 'a', text: fact },
    { id: 'b', text: other },
  ];
  const causeWith = (found: (typeof right)[], kept: (typeof right)[]) =>
    causeOf(runOf([search(found), rerank(kept), answer(other)], { question }), { references: [fact] });
  expect(await causeWith([wrong], [wrong])).toMatchObject({ step: 'search' });
  expect(await causeWith([wrong, right], [wrong])).toMatchObject({ step: 'rerank' });
  expect(await causeWith([wrong, right], [wrong, right])).toMatchObject({ step: 'answer' });
});
