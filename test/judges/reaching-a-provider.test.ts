import { expect, test, vi } from 'vitest';
import { InputError } from '../../evaluator/errors/input-error.js';
import { responseFailure } from '../../evaluator/judges/providers/request-failure.js';
import { TEST_KEY } from '../support/judge-server.js';
import { aQuestion, GOOD, judgeOf, scriptedJudge, serve } from './harness.js';

test.each([
  ['openai:llama3.1:8b', '/openai/v1/chat/completions', `Bearer ${TEST_KEY}`],
  ['claude:judge', '/anthropic/v1/messages', `Bearer ${TEST_KEY}`],
  ['gemini:judge', '/gemini/v1beta/openai/chat/completions', `Bearer ${TEST_KEY}`],
  [
    'bedrock:eu.judge-v1:0',
    '/bedrock/model/eu.judge-v1%3A0/converse',

    '/eu-west-1/bedrock/aws4_request',
  ],
])('%s goes to %s with its key', async (name, url, key) => {
  const { judge, requests } = await scriptedJudge('', undefined, { name });
  await judge.ask(aQuestion());
  expect(judge.name).toBe(name.replace('claude', 'anthropic'));
  expect(requests[0].url).toBe(url);
  expect(requests[0].headers.authorization).toContain(key);
  if (!name.startsWith('bedrock')) expect(requests[0].body.model).toBe(name.replace(/^\w+:/, ''));
});

test('a Bedrock API key is sent as a bearer token', async () => {
  const { judge, requests } = await scriptedJudge('bedrock', undefined, { apiKey: 'bedrock-api-key' });
  await judge.ask(aQuestion());
  expect(requests[0].headers.authorization).toBe('Bearer bedrock-api-key');
});

test("nothing of the user's OpenAI account is sent to Gemini", async () => {
  const { requests } = await serve();
  for (const name of ['OPENAI_API_KEY', 'OPENAI_ORG_ID', 'OPENAI_PROJECT_ID', 'OPENAI_ADMIN_KEY'])
    vi.stubEnv(name, 'private');
  vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'x-gateway: private');
  await (await judgeOf('gemini')).ask(aQuestion());
  expect(JSON.stringify(requests[0].headers)).not.toContain('private');
});

test('a server of your own needs no key, and keeps the query of its URL', async () => {
  const { requests, urls } = await serve();
  vi.stubEnv('OPENAI_API_KEY', '');
  await (await judgeOf('openai', { baseUrl: `${urls.openai}/?api-version=preview` })).ask(aQuestion());
  expect(requests[0].url).toBe('/openai/v1/chat/completions?api-version=preview');
});

test.each([
  [{ name: 'gpt-4o' }, /not of the form PROVIDER:MODEL/],
  [{ name: 'openai:' }, /not of the form PROVIDER:MODEL/],
  [{ name: 'antropic:x' }, /Did you mean "anthropic"/],
  [{ name: 'ollama:llama3' }, /use openai:MODEL and set OPENAI_BASE_URL/],
  [{ baseUrl: 'localhost:11434' }, /judge.baseUrl must be a URL that starts with http/],
  [{ baseUrl: 'http://me:hunter2@127.0.0.1/v1' }, /^judge.baseUrl must not hold a user name or password\. [^:]*$/],
  [{ apiKey: 'first\nsecond' }, /^The key in judge.apiKey holds a line break/],
  [{ concurrency: 0 }, /judge.concurrency must be at least 1/],
  [{ budget: { cost: 5 } }, /needs judge.prices/],
])('%j is refused with its cure', async (settings, message) => {
  await serve();
  const error = await judgeOf('openai', settings).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a missing key is named before anything is sent, but a dry run needs none', async () => {
  await serve();
  for (const name of ['GEMINI_API_KEY', 'GEMINI_BASE_URL']) vi.stubEnv(name, '');
  await expect(judgeOf('gemini')).rejects.toThrow('Set GEMINI_API_KEY or GOOGLE_API_KEY');
  expect((await judgeOf('gemini', {}, { dryRun: true })).name).toBe('gemini:judge');
});

test.each([
  [['max_completion_tokens'], { max_tokens: 4096, temperature: 0 }],
  [['max_tokens'], { max_completion_tokens: 4096 }],
  [['max_completion_tokens', 'max_tokens', 'temperature'], { response_format: { type: 'json_schema' } }],
  [['json_schema'], { response_format: { type: 'json_object' } }],
  [['response_format'], { temperature: 0 }],
  [['system'], { messages: [{ role: 'user', content: expect.stringMatching(/^Grade the answer/) }] }],
])('a compatible server that rejects %j gets the next best', async (rejected, sent) => {
  const { judge, requests } = await scriptedJudge('openai', ({ body }) => {
    const name = rejected.find((word) => JSON.stringify(body).includes(`"${word}"`));
    return name ? { status: 400, body: { object: 'error', message: `Unsupported: ${name}` } } : undefined;
  });
  expect((await judge.ask(aQuestion())).score).toBe(5);
  expect(requests.at(-1).body).toMatchObject(sent);
});

test('an error inside a response with status 200 counts as one', async () => {
  const { judge } = await scriptedJudge('openai', () => ({
    status: 200,
    body: { error: { code: 402, message: 'Pay' } },
  }));
  await expect(judge.ask(aQuestion())).rejects.toThrow('has no quota left');
});

test.each([
  [undefined, /does not count tokens/],
  [{ prompt_tokens: 4096, completion_tokens: 9 }, /may be cutting prompts short/],
])('a server that reports the usage %j is warned of once', async (usage, warning) => {
  const choices = [{ message: { content: JSON.stringify(GOOD) }, finish_reason: 'stop' }];
  const { judge } = await scriptedJudge('openai', () => ({ status: 200, body: { choices, usage } }));
  for (const word of ['one ', 'two ']) await judge.ask(aQuestion(word.repeat(10_000)));
  expect(judge.warnings).toEqual([expect.stringMatching(warning)]);
  expect(judge.spending().usage.inputTokens).toBeGreaterThan(8000);
});

test('an error that echoes the request is not read by the words of the trace', async () => {
  const { judge } = await scriptedJudge('openai', ({ body, constraint }) =>
    constraint
      ? { status: 422, body: { detail: [{ loc: ['body', 'response_format'], msg: 'Not permitted', input: body }] } }
      : undefined,
  );
  expect((await judge.ask(aQuestion('Your credit balance is low: invalid API key, 9 per day.'))).score).toBe(5);
});

test.each([
  [{ 'retry-after': '2' }, {}, { kind: 'throttled', retryAfterMs: 2000 }],
  [{ 'retry-after': 'Wed, 21 Oct 2015 07:28:00 GMT' }, {}, { kind: 'throttled', retryAfterMs: 0 }],
  [{ 'retry-after': 'soon' }, {}, { kind: 'throttled', retryAfterMs: undefined }],
  [{}, { details: [{ retryDelay: '31s' }] }, { kind: 'throttled', retryAfterMs: 31_000 }],
  [{ 'retry-after': '7200' }, {}, { kind: 'quota' }],
])('a 429 with %j and %j is %j', (headers, details, expected) => {
  expect(
    responseFailure({ status: 429, message: 'Slow down', details, header: (name) => headers[name] }),
  ).toMatchObject(expected);
});
