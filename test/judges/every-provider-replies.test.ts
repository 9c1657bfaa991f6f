import { describe, expect, test } from 'vitest';
import { PROVIDERS } from '../support/judge-server.js';
import { aQuestion, GOOD, judgeRun, scriptedJudge } from './harness.js';

const good = JSON.stringify(GOOD);
const draft = JSON.stringify({ reasoning: 'A first thought.', score: 1 });

describe.each(PROVIDERS)('%s', (provider) => {
  test('is asked for constrained output with the reasoning first, and its tokens are counted', async () => {
    const { judge, requests } = await scriptedJudge(provider, () => ({ json: GOOD }), {
      prices: { input: 2, output: 10 },
    });
    expect(await judge.ask(aQuestion())).toEqual(GOOD);
    const [{ constraint, system, messages, material }] = requests;
    expect(constraint.schema).toMatchObject({ required: ['reasoning', 'score'], additionalProperties: false });
    expect(Object.keys(constraint.schema.properties)).toEqual(['reasoning', 'score']);
    expect(constraint.schema.properties.score).toEqual(
      ['anthropic', 'bedrock'].includes(provider)
        ? { type: 'integer', enum: [1, 2, 3, 4, 5] }
        : { type: 'integer', minimum: 1, maximum: 5 },
    );
    expect(system).toMatch(/^Grade the answer\./);
    expect(material).toEqual({ answer: 'Ferries leave hourly.' });
    const usage = { inputTokens: Math.ceil((system.length + messages[0].text.length) / 4), outputTokens: 8 };
    expect(judge.spending()).toEqual({ calls: 1, cacheHits: 0, usage, cost: (usage.inputTokens * 2 + 80) / 1e6 });
    expect(judge.warnings).toEqual([]);
  });

  test.each([
    ['in fences', { text: `\`\`\`json\n${good}\n\`\`\`` }],
    ['in prose', { text: `Here {you} go: ${good} I hope that helps.` }],
    ['after thinking in tags', { text: `<think>Perhaps ${draft}</think>\n${good}` }],
    ["after the provider's own thinking block", { thinking: `Perhaps ${draft}`, text: good }],
    ['with its keys in capitals', { json: { Reasoning: GOOD.reasoning, SCORE: GOOD.score } }],
    ['in a list of one', { json: [GOOD] }],
    ['laid out as its schema', { json: { type: 'object', properties: GOOD } }],
    ["under its schema's name", { json: { grade: GOOD } }],
    ['with its score in quotes', { json: { ...GOOD, score: '4' } }],
  ])('JSON %s is read without another call', async (_, reply) => {
    const { judge, requests } = await scriptedJudge(provider, () => reply);
    expect(await judge.ask(aQuestion())).toEqual(GOOD);
    expect(requests).toHaveLength(1);
  });

  test('a reply cut at the cap is asked for again with more room', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ index }) =>
      index === 0 ? { text: draft, ending: 'cut' } : { json: GOOD },
    );
    expect(await judge.ask(aQuestion())).toEqual(GOOD);
    expect(requests.map(({ maxTokens }) => maxTokens)).toEqual([4096, 16384]);
  });

  test('a reply that is always cut is named as such', async () => {
    const { judge, requests } = await scriptedJudge(provider, () => ({ text: '{"reas', ending: 'cut' }));
    await expect(judge.ask(aQuestion())).rejects.toThrow(/cut off at the token cap.*maxOutputTokens/);
    expect(requests).toHaveLength(3);
  });

  test.each(['cap-too-high', 'too-long'] as const)(
    'a cut reply is named as such where more room is %s',
    async (error) => {
      const { judge, requests } = await scriptedJudge(provider, ({ maxTokens }) =>
        maxTokens > 4096 ? { error } : { text: '{', ending: 'cut' },
      );
      await expect(judge.ask(aQuestion())).rejects.toThrow(
        'cut off at the token cap of 4096. The model has no more room',
      );
      expect(requests.length).toBeLessThanOrEqual(4);
    },
  );

  test('a refusal is an error, and is not asked again', async () => {
    const { judge, requests } = await scriptedJudge(provider, () => ({ text: 'I will not.', ending: 'refused' }));
    await expect(judge.ask(aQuestion())).rejects.toThrow(/refused to answer/);
    expect(requests).toHaveLength(1);
    expect(judge.stopped.aborted).toBe(false);
  });

  test('a score out of range is shown to the model, which mends it', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ index }) => ({
      json: { ...GOOD, score: index ? 4 : 9 },
    }));
    expect(await judge.ask(aQuestion())).toEqual(GOOD);
    expect(requests[1].messages.map(({ role }) => role)).toEqual(['user', 'assistant', 'user']);
    expect(requests[1].messages[2].text).toContain('score is 9');
  });

  test.each([
    [{ json: { ...GOOD, score: 6 } }, /score is 6/],
    [{ json: { ...GOOD, score: 0 } }, /score is 0/],
    [{ json: { ...GOOD, score: 4.5 } }, /score is 4.5/],
    [{ json: { ...GOOD, score: null } }, /score is null/],
    [{ json: { reasoning: 'Fine.' } }, /score is missing/],
    [{ text: 'I would give it 5 out of 5.' }, /no JSON object: "I would give/],
    [{ text: '' }, /it is empty/],
    [{ text: `The answer holds ${draft}, but I say ${good}` }, /several JSON objects/],
  ])('%j never becomes a score', async (reply, message) => {
    const { judge, requests } = await scriptedJudge(provider, () => reply);
    await expect(judge.ask(aQuestion())).rejects.toThrow(message);
    expect(requests).toHaveLength(2);
  });

  test('a missing step and a bad grade spoil only their own scores', async () => {
    const { judge, requests } = await scriptedJudge(provider, ({ fitting }) => {
      delete fitting.step_2;
      if (fitting.step_3) fitting.step_3.step_relevance.score = 11;
      if (fitting.safety) fitting.safety.score = -1;
    });
    const outcomes = await judgeRun(judge);
    const failed = Object.keys(outcomes).filter((name) => outcomes[name].error);
    expect(failed).toEqual(['safety', 'rerank/step_correctness', 'rerank/step_relevance', 'write/step_relevance']);
    expect(outcomes['rerank/step_relevance'].error).toContain('step_2.step_relevance is missing');
    expect(outcomes['write/step_correctness']).toMatchObject({ value: 1, raw: 5 });
    expect(outcomes.coherence).toMatchObject({ value: 1, raw: 5 });
    expect(requests).toHaveLength(4);
  });

  test('a repair that holds only the missing step completes the first reply', async () => {
    const { judge } = await scriptedJudge(provider, ({ fitting, messages }) => {
      const { step_2, ...others } = fitting;
      return { json: messages.length > 1 ? { step_2 } : others };
    });
    expect(Object.values(await judgeRun(judge)).filter(({ error }) => error)).toEqual([]);
  });
});

test.each([
  ['two spellings of the score', { reasoning: 'Torn.', Score: 1, SCORE: 5 }],
  ['a list of two verdicts', [GOOD, { ...GOOD, score: 1 }]],
  ['a verdict under a key that was not asked for', { quoted: GOOD }],
  ['the schema itself', { properties: { reasoning: { type: 'string' }, score: { type: 'integer', maximum: 5 } } }],
])('no grade is picked from %s', async (_, json) => {
  const { judge } = await scriptedJudge('openai', () => ({ json }));
  await expect(judge.ask(aQuestion())).rejects.toThrow(/could not be used.*more capable model/);
});
