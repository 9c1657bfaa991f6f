import { expect, test, vi } from 'vitest';
import { AT_ONCE, judgeOf, serve } from '../../judges/harness.js';
import { type Embed, type EmbeddingsRequest, type Script, TEST_KEY } from '../../support/judge-server.js';
import { answering, scoreOf, skipped } from './harness.js';

const similarity = { name: 'embedding_similarity', embeddings: 'openai:embedder', threshold: 0.9 };
const relevance = { ...similarity, name: 'answer_relevance' };
const examination = { name: 'cross_examination', examinee: 'anthropic:witness' };
const testCase = { references: ['Dogs ride free.', 'The ferry leaves at nine.'] };

const byTopic: Embed = ({ body }) =>
  body.input.map((text) => (/ferry/.test(text) ? [2, 0] : /Dogs/.test(text) ? [0, 1] : [3, 4]));

async function setUp(
  { script, embed = byTopic }: { script?: Script; embed?: Embed } = {},
  settings = {},
  control = {},
) {
  const embeddings: EmbeddingsRequest[] = [];
  const recording: Embed = (request) => {
    embeddings.push(request);
    return embed(request);
  };
  const server = await serve(script, { embed: recording });
  const judge = await judgeOf('openai', settings, control);
  const score = (choice, answer: string | null) => scoreOf(choice, answering(answer), testCase, { judge });
  return { ...server, embeddings, judge, score };
}

test('embedding_similarity is the cosine with the nearest reference', async () => {
  const { score, embeddings } = await setUp();
  expect(await score(similarity, 'A ferry.')).toMatchObject({ value: 1, passed: true, judge: 'openai:embedder' });
  expect(await score(similarity, 'Perhaps.')).toMatchObject({ value: 0.8, passed: false });
  expect(await score(similarity, null)).toMatchObject(skipped(/not captured/));
  expect(embeddings[0]?.body).toEqual({
    model: 'embedder',
    input: ['A ferry.', ...testCase.references],
    encoding_format: 'float',
  });
});

test('answer_relevance compares the question with those written from the answer alone', async () => {
  const script: Script = ({ material: { answer } }) => ({
    json: { questions: [answer, 'A ferry?'], evasive: answer === 'Hm.' },
  });
  const { score, requests } = await setUp({ script });
  expect(await score(relevance, 'The ferry.')).toMatchObject({ value: 1, passed: true });
  expect(await score(relevance, 'Dogs.')).toMatchObject({ value: 0.5, passed: false });
  expect(await score(relevance, 'Hm.')).toMatchObject({ value: 0 });
  expect(await score(relevance, null)).toMatchObject(skipped(/no answer/));
  expect(requests[0]?.material).toEqual({ answer: 'The ferry.' });
});

test.each([
  ['too few', [[1], [1]]],
  ['zeros', [[0], [1], [1]]],
  ['of two lengths', [[1], [1, 2], [1]]],
])('vectors that are %s are an error', async (_, vectors) => {
  const { score } = await setUp({ embed: () => vectors });
  expect(await score(similarity, 'A ferry.')).toMatchObject({ status: 'error', value: null });
});

test('embeddings are retried, cached, priced and held to the budget with the judge', async () => {
  const stored = new Map<string, string>();
  const cache = { get: async (key) => stored.get(key), set: async (key, value) => void stored.set(key, value) };
  const busy = [{ status: 503, body: {}, headers: AT_ONCE }];
  const settings = { cache: true, budget: { calls: 2 }, prices: { input: 9, output: 9 } };
  const { score, judge } = await setUp({ embed: (request) => busy.pop() ?? byTopic(request) }, settings, { cache });
  const priced = { ...similarity, embeddings: { name: 'openai:embedder', prices: { input: 2, output: 0 } } };
  for (const _ of [1, 2]) expect((await score(priced, 'A ferry.'))?.value).toBe(1);
  expect(judge.spending()).toEqual({
    calls: 2,
    cacheHits: 1,
    usage: { inputTokens: 10, outputTokens: 0 },
    cost: 20 / 1e6,
  });
  expect((await score(priced, 'Another.'))?.explanation).toContain('budget is spent');
  expect(judge.stopped.aborted).toBe(true);
});

test('a text that the embedding model finds too long is shortened, and the score says so', async () => {
  const tooLong = { status: 400, body: { error: { message: 'The maximum context length is 512 tokens.' } } };
  const { score } = await setUp({
    embed: (request) => ((request.body.input[0]?.length ?? 0) > 2000 ? tooLong : byTopic(request)),
  });
  expect(await score(similarity, 'A ferry. '.repeat(600))).toMatchObject({
    value: 1,
    explanation: expect.stringContaining('shortened'),
  });
});

test("the judge's key goes to the judge's server and to no other", async () => {
  const { score, embeddings, urls } = await setUp({}, { apiKey: 'key-of-the-judge' });
  const elsewhere = { name: 'openai:embedder', baseUrl: urls.gemini };
  for (const each of ['openai:embedder', elsewhere, { ...elsewhere, apiKey: 'its-own' }, 'gemini:embedder']) {
    await score({ ...similarity, embeddings: each }, 'A ferry.');
  }
  const keys = embeddings.map(({ headers }) => headers.authorization?.replace('Bearer ', ''));
  expect(keys).toEqual(['key-of-the-judge', 'none', 'its-own', TEST_KEY]);
});

test("another model's wrong key stops the scoring, and is not repeated", async () => {
  const { score, judge } = await setUp({
    embed: () => ({ status: 401, body: { error: { message: `Bad key ${TEST_KEY}` } } }),
  });
  const explanation = (await score(similarity, 'A ferry.'))?.explanation;
  expect(explanation).toMatch(/openai:embedder was refused access.*Bad key \[key\]/s);
  expect(judge.stopped.aborted).toBe(true);
});

test('so does its missing key, before anything is sent to it', async () => {
  const { judge } = await setUp();
  for (const name of ['GEMINI_API_KEY', 'GOOGLE_API_KEY', 'GEMINI_BASE_URL']) vi.stubEnv(name, '');
  await expect(judge.others?.embed({ name: 'gemini:embedder' }, ['a'])).rejects.toThrow('needs a key');
  expect(judge.stopped.aborted).toBe(true);
});

test('cross_examination questions a second model, which does not see the answer', async () => {
  const script: Script = ({ provider, material, fitting }) => {
    if (provider === 'anthropic') return { json: { question_1: 'At nine.' } };
    if (fitting.questions)
      return { json: { questions: material.asked_1 || material.answer === 'Hello!' ? [] : ['When?'] } };
    return { json: { reasoning: 'Compared.', verdict: material.replied_1 === material.answer } };
  };
  const { score, requests } = await setUp({ script });
  expect(await score(examination, 'At nine.')).toMatchObject({ passed: true, judge: 'openai:judge' });
  expect(requests.map(({ body }) => body.model)).toEqual(['judge', 'witness', 'judge', 'judge']);
  expect(requests[1]?.material).toEqual({ question_1: 'When?' });
  expect(await score(examination, 'At ten.')).toMatchObject({ passed: false });
  expect(await score(examination, 'Hello!')).toMatchObject(skipped(/no claim/));
});

test('a dry run counts the calls that depend on a reply too, and sends none', async () => {
  const { score, judge, requests, embeddings } = await setUp({}, {}, { dryRun: true });
  for (const choice of [similarity, relevance, examination])
    expect((await score(choice, 'At nine.'))?.value).toBeNull();
  expect(judge.spending().calls).toBe(1 + 2 + 5);
  expect([...requests, ...embeddings]).toEqual([]);
});
