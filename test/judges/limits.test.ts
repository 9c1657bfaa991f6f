import { expect, test } from 'vitest';
import { InputError } from '../../evaluator/errors/input-error.js';
import type { Judge } from '../../evaluator/judges/judge.js';
import { AT_ONCE, aQuestion, judgeOf, scriptedJudge, serve } from './harness.js';

async function askMany(judge: Judge, count: number) {
  const results = await Promise.allSettled(
    Array.from({ length: count }, (_, n) => judge.ask(aQuestion(`Answer ${n}`))),
  );
  const errors = results.flatMap((result) => (result.status === 'rejected' ? [result.reason.message] : []));
  return { answered: count - errors.length, errors };
}

test('the concurrency is filled and never exceeded', async () => {
  const full = gate();
  const { judge, requests } = await scriptedJudge(
    'openai',
    ({ inFlight }) => {
      if (inFlight === 5) setTimeout(full.resolve, 50);
      return full.promise;
    },
    { concurrency: 5 },
  );
  expect((await askMany(judge, 30)).answered).toBe(30);
  expect(Math.max(...requests.map(({ inFlight }) => inFlight))).toBe(5);
});

function gate() {
  let resolve = () => {};
  const promise = new Promise<undefined>((open) => {
    resolve = () => open(undefined);
  });
  return { promise, resolve };
}

test('requestsPerMinute spaces the requests, retries too', async () => {
  const { judge, requests } = await scriptedJudge(
    'openai',
    ({ index }) => (index < 2 ? { error: 'server-error', headers: AT_ONCE } : undefined),
    { requestsPerMinute: 600 },
  );
  const start = performance.now();
  await askMany(judge, 4);
  expect(requests).toHaveLength(6);
  for (const { index, arrivedMs } of requests) expect(arrivedMs - start).toBeGreaterThanOrEqual(index * 100);
});

test('under 429s it slows to what the server takes, and loses nothing', async () => {
  let busy = 0;
  const { judge, requests } = await scriptedJudge(
    'openai',
    async () => {
      if (busy >= 2) return { error: 'rate-limit', headers: AT_ONCE };
      busy++;
      await new Promise((resolve) => setTimeout(resolve, 30));
      busy--;
    },
    { concurrency: 16 },
  );
  expect((await askMany(judge, 60)).answered).toBe(60);
  expect(requests.length).toBeLessThan(130);
});

test("a 429's Retry-After holds back the other requests too", async () => {
  const { judge, requests } = await scriptedJudge(
    'openai',
    ({ index }) => (index === 0 ? { error: 'rate-limit', headers: { 'retry-after-ms': '400' } } : undefined),
    { concurrency: 1 },
  );
  await askMany(judge, 2);
  expect(requests[1].arrivedMs - requests[0].arrivedMs).toBeGreaterThan(390);
});

test('a server that is down is not tried for every run', async () => {
  const { judge, requests } = await scriptedJudge('openai', () => ({ error: 'server-error', headers: AT_ONCE }), {
    retries: 1,
    concurrency: 1,
  });
  const { errors } = await askMany(judge, 100);
  expect(errors.filter((message) => message.includes('HTTP 500'))).toHaveLength(100);
  expect(requests.length).toBeLessThan(40);
});

test('requests that always fail do not stop the others', async () => {
  const { judge } = await scriptedJudge('openai', ({ material }) =>
    /[02468]$/.test(material.answer) ? { error: 'server-error', headers: AT_ONCE } : undefined,
  );
  expect((await askMany(judge, 60)).answered).toBe(30);
});

test.each([
  [{ calls: 3 }, 'calls is 3'],
  [{ tokens: 1500 }, 'tokens is 1500'],
  [{ cost: 1.5 }, 'cost is 1.5'],
])('the budget %j is kept, and the replies in flight are not lost', async (budget, named) => {
  const { requests } = await serve(undefined, { latencyMs: 50 });
  const judge = await judgeOf('openai', { budget, prices: { input: 1000, output: 1000 } });
  const { answered, errors } = await askMany(judge, 20);
  expect(answered).toBeGreaterThanOrEqual(3);
  expect(answered).toBe(requests.length);
  expect(new Set(errors)).toEqual(new Set([`The judge's budget is spent (judge.budget.${named}).`]));
  expect(judge.stopped.aborted).toBe(true);
  expect(judge.stopped.reason).not.toBeInstanceOf(InputError);
  const { calls, usage, cost } = judge.spending();
  const spent = { calls, tokens: usage.inputTokens + usage.outputTokens, cost };
  for (const [unit, most] of Object.entries(budget)) expect(spent[unit]).toBeLessThanOrEqual(most);
});

test('a budget that is just enough stops nothing', async () => {
  const { judge } = await scriptedJudge('openai', undefined, { budget: { calls: 3 } });
  expect((await askMany(judge, 3)).answered).toBe(3);
  expect(judge.stopped.aborted).toBe(false);
});
