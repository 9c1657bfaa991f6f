import { expect, test } from 'vitest';
import type { Document } from '../../evaluator/runs/run.js';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LAPTOPS,
  PAY,
  prompt,
  QUESTION,
  REFERENCE,
  runOf,
  type Sketch,
  search,
  tool,
} from '../support/diagnosis.js';

const sent = (text: string): Sketch => ({ input: text, messages: [{ role: 'user', text }] });
const reads = ({ text }: Document, reply: string) =>
  answer(reply, { name: 'step_2', ...sent(`Is this of use?\n${text}`) });

test('blames the call that turned a document down', async () => {
  const run = runOf([
    search([LAPTOPS, PAY]),
    reads(LAPTOPS, 'no'),
    reads(PAY, 'yes'),
    answer(HALF_ANSWER, prompt([PAY])),
  ]);
  expect(await causeOf(run)).toMatchObject({
    spanId: run.steps[1]?.spanId,
    explanation:
      'step_2 was shown "laptops.md", the only source of "New staff get a laptop on day one", and replied "no"; answer never saw it',
  });
});

test.each([
  ['ja', 'ja'],
  ['{"relevant": true}', '{"relevant": true, "sure": true}'],
])('does not blame a call that replied %s', async (reply, other) => {
  const run = runOf([
    search([LAPTOPS, PAY]),
    reads(LAPTOPS, reply),
    reads(PAY, other),
    answer(HALF_ANSWER, prompt([PAY])),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer', fault: 'dropped' });
});

test('sees that a prompt was left empty behind its instructions', async () => {
  const empty = sent(`The helpdesk serves every office of the firm.\n\nContext:\n\nQuestion: ${QUESTION}`);
  const run = runOf([search([LAPTOPS, PAY]), reads(LAPTOPS, 'no'), reads(PAY, 'no'), answer("I don't know.", empty)]);
  expect(await causeOf(run)).toMatchObject({ step: 'step_2' });
});

test('names none of several calls side by side whose prompts were not recorded', async () => {
  const run = runOf([
    search([LAPTOPS, PAY]),
    answer('Chargers are kept at reception.', { name: 'summarise' }),
    answer(PAY.text, { name: 'summarise', alongside: true }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toEqual({ undiagnosed: expect.stringContaining('record their prompts') });
});

test("blames a sub-agent's model for a report that says nothing, and not the tool around it", async () => {
  const report = 'No idea.';
  const run = runOf([
    tool('ask_researcher', { task: QUESTION }, JSON.stringify({ report })),
    { name: 'researcher', kind: 'agent', parent: 'ask_researcher', output: report },
    search([LAPTOPS, PAY], { parent: 'researcher' }),
    answer(report, { name: 'report', parent: 'researcher', ...prompt([LAPTOPS, PAY]) }),
    answer("I don't know."),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'report', fault: 'dropped' });
});

const polished = (draft: string, reply: string, recorded = true) =>
  runOf([
    search([LAPTOPS, PAY]),
    answer(draft, { name: 'draft', ...(recorded && prompt([LAPTOPS, PAY])) }),
    answer(reply, { name: 'step_3', ...(recorded && sent(`Make this friendlier.\n${draft}`)) }),
  ]);

test.each([true, false])(
  'blames the model that wrote the reply, not one that passed it on (prompts: %s)',
  async (recorded) => {
    expect(await causeOf(polished(HALF_ANSWER, HALF_ANSWER, recorded))).toMatchObject({
      step: 'draft',
      fault: 'ignored',
    });
  },
);

test('blames the model that polished a value into another, with or without a reference', async () => {
  const run = polished(REFERENCE, REFERENCE.replace('25th', '12th'));
  expect(await causeOf(run)).toMatchObject({ step: 'step_3', fault: 'changed' });
  expect(await causeOf(run, null)).toMatchObject({ step: 'step_3', fault: 'unsupported' });
});

test('does not blame a call whose extract is only the value', async () => {
  const question = 'When are salaries paid?';
  const extract = { text: 'Salaries: the 25th' };
  const run = runOf(
    [
      search([LAPTOPS, PAY]),
      reads(LAPTOPS, 'no'),
      reads(PAY, extract.text),
      answer('On the 12th.', prompt([extract], question)),
    ],
    { question },
  );
  expect(await causeOf(run, { references: ['On the 25th of each month.'] })).toMatchObject({
    step: 'answer',
    fault: 'ignored',
  });
});
