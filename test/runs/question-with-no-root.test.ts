import { expect, test } from 'vitest';
import { ANSWER, chat, plain, QUESTION, retrieval, runOf, SWARMS, span } from './spans.js';

test("a rewriter's prompt is not the question, where the model that answers is sent it bare", () => {
  const run = runOf([
    span('rewrite', chat(`Rewrite as a search query: ${QUESTION}`, 'bee swarm season')),
    span('find', retrieval('bee swarm season', [SWARMS])),
    span('write', chat(QUESTION, ANSWER)),
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER });
});

test('a token that the first step checks is not the question, but a lone code that the user typed is', () => {
  const reply = span('reply', plain({ question: QUESTION }, ANSWER));
  expect(runOf([span('authorise', plain('tok_123', 'granted')), reply]).question).toBe(QUESTION);
  expect(runOf([span('reply', plain('E404', ANSWER))]).question).toBe('E404');
});
