import { describe, expect, test } from 'vitest';
import { PROVIDERS } from '../support/judge-server.js';
import { aQuestion, ferryRun, judgeRun, scriptedJudge } from './harness.js';

describe.each(PROVIDERS)('%s', (provider) => {
  test.each([
    ['no-temperature', ({ temperature }) => temperature !== undefined],
    ['no-schema', ({ constraint }) => constraint !== undefined],
    ['cap-too-high', ({ maxTokens }) => maxTokens > 2048],
  ] as const)('a model with %s works, and is not tried with it twice', async (error, rejects) => {
    const { judge, requests } = await scriptedJudge(provider, (request) => (rejects(request) ? { error } : undefined));
    for (const answer of ['one', 'two']) expect((await judge.ask(aQuestion(answer))).score).toBe(5);
    expect(requests.slice(1).filter(rejects)).toEqual([]);
    if (error !== 'no-schema') expect(requests.at(-1).constraint).toBeDefined();
  });

  test('a rejection that names nothing is followed by the plainest request', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ constraint }) =>
      constraint ? { status: 400, body: { message: 'Bad request' } } : undefined,
    );
    expect((await judge.ask(aQuestion())).score).toBe(5);
    expect(requests).toHaveLength(2);
    expect(requests[1].system + requests[1].messages[0].text).toMatch(/^Grade the answer/);
  });

  test('a request that is rejected whatever it holds is an error, and teaches nothing', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ material }) =>
      material.answer === 'odd' ? { status: 400, body: { message: 'No.' } } : undefined,
    );
    await expect(judge.ask(aQuestion('odd'))).rejects.toThrow('The judge rejected the request: HTTP 400: No.');
    await judge.ask(aQuestion());
    expect(requests.map(({ constraint }) => Boolean(constraint))).toEqual([true, false, true]);
  });

  test('a run that the server finds too long is shortened, and its scores say so', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ messages }) =>
      messages[0].text.length > 20_000 ? { error: 'too-long' } : undefined,
    );
    const run = ferryRun({ steps: [], answer: `First. ${'And so on. '.repeat(9000)}Last.` });
    const { coherence } = await judgeRun(judge, { run });
    expect(coherence).toMatchObject({ raw: 5, explanation: expect.stringContaining('shortened to fit') });
    expect(requests.at(-1).material).toEqual({
      question: run.question,
      answer: expect.stringMatching(/^First.*\n\[… \d+ characters left out …\]\n.*Last\.$/),
    });
  });
});
