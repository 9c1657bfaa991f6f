import { expect, it } from 'vitest';
import { ANSWER, plain, QUESTION, runOf, runsOf, SWARMS, span } from './spans.js';

it('makes no run of the trace in which LlamaIndex builds an index', () => {
  const cutting = plain({ text: SWARMS.content }, [SWARMS.content]);
  const parent = 'SentenceSplitter.__call__';
  expect(runsOf([span(parent, cutting), span('SentenceSplitter.split_text', cutting, { parent })])).toEqual([]);
});

it.each([
  ['__start__', undefined, false],
  ['TokenTextSplitter.split_text', undefined, false],
  ['OpenAI._prepare_chat_with_tools', undefined, false],
  ['TokenTextSplitter.split_text', 'chunk too small', true],
  ['QuestionSplitter.split', undefined, true],
])('%s with the error %s is a step: %s', (name, error, isStep) => {
  const { steps } = runOf([
    span('bot', plain(QUESTION, ANSWER)),
    span(name, plain(QUESTION, QUESTION), { parent: 'bot', error }),
  ]);
  expect(steps.some((step) => step.name === name)).toBe(isStep);
});
