import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../evaluator/errors/input-error.js';
import { PROVIDERS, TEST_KEY } from '../support/judge-server.js';
import { AT_ONCE, aQuestion, GOOD, judgeOf, scriptedJudge, serve } from './harness.js';

describe.each(PROVIDERS)('%s', (provider) => {
  test.each(['rate-limit', 'server-error', 'overloaded'] as const)(
    '%s is retried, by one layer only',
    async (error) => {
      const { judge, requests } = await scriptedJudge(
        provider,
        ({ index }) => (index < 4 ? { error, headers: AT_ONCE } : { json: GOOD }),
        { retries: 2 },
      );
      await expect(judge.ask(aQuestion())).rejects.toThrow(/no reply in 3 tries: HTTP (429|500|503|529): \w/);
      expect(requests).toHaveLength(3);
      expect(await judge.ask(aQuestion())).toEqual(GOOD);
      expect(judge.warnings).toHaveLength(1);
    },
  );

  test.each([
    ['hang', /timed out after 0.3 s/],
    ['hang-in-body', /timed out after 0.3 s/],
    ['drop', /connection failed/],
    ['drop-in-body', /connection failed/],
    [{ status: 200, body: '<html>Sign in</html>', headers: { 'content-type': 'text/html' } }, /check the base URL/],
    [{ status: 502, body: '<html>Bad gateway</html>', headers: { 'content-type': 'text/html' } }, /HTTP 502/],
  ] as const)('%j is an error that says so', async (fault, message) => {
    const timeoutSeconds = String(fault).startsWith('hang') ? 0.3 : 60;
    const { judge } = await scriptedJudge(provider, () => fault, { retries: 0, timeoutSeconds });
    await expect(judge.ask(aQuestion())).rejects.toThrow(message);
    expect(judge.stopped.aborted).toBe(false);
  });

  test('a dropped connection is retried', async () => {
    const { judge } = await scriptedJudge(provider, ({ index }) => (index === 0 ? 'drop' : { json: GOOD }));
    expect(await judge.ask(aQuestion())).toEqual(GOOD);
  });

  test('Retry-After is waited for', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ index }) =>
      index === 0 ? { error: 'overloaded', headers: { 'retry-after': '0.7' } } : undefined,
    );
    await judge.ask(aQuestion());
    expect(requests[1].arrivedMs - requests[0].arrivedMs).toBeGreaterThan(690);
  });

  test.each([
    ['wrong-key', /was refused access. Check (\w+_API_KEY|your AWS credentials)/],
    ['unknown-model', /was not found. Check the model's name/],
    ['no-quota', /has no quota left/],
  ] as const)('%s stops at once with one message', async (error, message) => {
    const { judge, requests } = await scriptedJudge(provider, () => ({ error }), { concurrency: 1 });
    const reasons = await Promise.all(['a', 'b', 'c'].map((text) => judge.ask(aQuestion(text)).catch((e) => e)));
    reasons.push(await judge.ask(aQuestion('later')).catch((e) => e));
    expect(judge.stopped.reason).toBeInstanceOf(InputError);
    expect(judge.stopped.reason.message).toMatch(message);
    expect(new Set(reasons)).toEqual(new Set([judge.stopped.reason]));
    expect(requests).toHaveLength(1);
    expect(judge.warnings).toEqual([]);
  });

  test('an interruption ends the requests in flight and those that wait', async () => {
    const interrupt = new AbortController();
    const { requests } = await serve(() => {
      interrupt.abort(new Error('Interrupted.'));
      return 'hang';
    });
    const judge = await judgeOf(provider, { concurrency: 1 }, { signal: interrupt.signal });
    const reasons = await Promise.all(['a', 'b'].map((text) => judge.ask(aQuestion(text)).catch((e) => e.message)));
    expect(reasons).toEqual(['Interrupted.', 'Interrupted.']);
    expect(requests).toHaveLength(1);
  });

  test('a key that the server echoes reaches no error, warning or reply', async () => {
    const echo = `You sent ${TEST_KEY}, or test-***a0b3`;
    const replies = [
      { json: { reasoning: `You sent ${TEST_KEY}`, score: 4 } },
      { status: 500, body: { message: echo }, headers: AT_ONCE },
      { status: 401, body: { message: echo } },
    ];
    const { judge } = await scriptedJudge(provider, ({ index }) => replies[index]);
    const reply = await judge.ask(aQuestion());
    const error = await judge.ask(aQuestion()).catch((e) => e);
    const seen = inspect([reply, error, judge.warnings], { depth: null, showHidden: true });
    expect(seen.match(/You sent \[key\]/g).length).toBeGreaterThanOrEqual(3);
    expect(seen).not.toMatch(/a0b3/);
  });
});
