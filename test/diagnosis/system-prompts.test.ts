import { expect, test } from 'vitest';
import { answerContext, hasUnseenContext } from '../../evaluator/metrics/evidence/answer-context.js';
import { answer, causeOf, LAPTOPS, PAY, prompt, QUESTION, runOf, search, tool } from '../support/diagnosis.js';

const sent = (system: string) => ({
  messages: [
    { role: 'system', text: system },
    { role: 'user', text: QUESTION },
  ],
});

test('what follows an instruction to answer from the context is context, though the answer ignores it', async () => {
  const system = sent(`Answer from the context.\n\n${LAPTOPS.text}\n${PAY.text}`);
  const run = runOf([search([{ id: LAPTOPS.id, text: '' }]), answer("I don't know.", system)]);
  expect(answerContext(run).join(' ')).toContain('New staff get a laptop on day one.');
  expect(await causeOf(run)).toMatchObject({ step: 'answer', fault: 'ignored' });
});

test('such an instruction with only further instructions after it is no context', () => {
  const system = sent('Answer using the provided context.\nNever mention competitors, their products or their prices.');
  expect(answerContext(runOf([answer('On day one.', system)]))).toEqual([]);
});

test('context is unseen where a step that fed the model recorded no output, unless the prompt shows it', () => {
  const steps = [tool('status', {}, 'All systems are running.'), { kind: 'retrieval', output: null }];
  expect(hasUnseenContext(runOf([...steps, answer('On day one.')]))).toBe(true);
  expect(hasUnseenContext(runOf([...steps, answer('On day one.', prompt([LAPTOPS]))]))).toBe(false);
  expect(hasUnseenContext(runOf([search([LAPTOPS]), answer('On day one.')]))).toBe(false);
});
