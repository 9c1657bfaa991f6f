import { describe, expect, it } from 'vitest';
import {
  ANSWER,
  agent,
  callFor,
  chat,
  message,
  plain,
  QUESTION,
  retrieval,
  runOf,
  SWARMS,
  span,
  tool,
} from './spans.js';

describe('the question', () => {
  it.each([
    ['under a label', `Context:\n${SWARMS.content}\n\nQuestion: ${QUESTION}\nAnswer:`],
    ['in a tag', `<notes>${SWARMS.content}</notes><question>${QUESTION}</question>`],
  ])('is taken out of a prompt, %s', (_, prompt) => {
    expect(runOf([span('call', chat(prompt, ANSWER))]).question).toBe(QUESTION);
  });

  it('is the query where the prompt is a template, and the prompt where the query is keywords', () => {
    const questionOf = (query: string, prompt: string) =>
      runOf([span('find', retrieval(query, [SWARMS])), span('call', chat(prompt, ANSWER))]).question;
    expect(questionOf(QUESTION, `${SWARMS.content} So tell me. ${QUESTION}`)).toBe(QUESTION);
    expect(questionOf('bees swarm', QUESTION)).toBe(QUESTION);
  });

  it("is not an earlier turn, nor what a framework says in the user's name", () => {
    const messages = [
      message('user', 'Hello'),
      message('assistant', 'Hello!'),
      message('user', QUESTION),
      message('assistant', 'Action: look'),
      message('user', 'Observation: full'),
    ];
    expect(runOf([span('call', chat(messages, ANSWER))]).question).toBe(QUESTION);
  });

  it('is the argument that is neither an object nor an id', () => {
    const attributes = { 'otel_eval.input': { args: ['<app.Bot object at 0x7f3a>', 'user-17', QUESTION], kwargs: {} } };
    expect(runOf([span('ask', attributes)]).question).toBe(QUESTION);
  });
});

describe('the answer', () => {
  const write = span('call', chat(QUESTION, ANSWER));

  it.each([
    ['a router', span('after', chat(ANSWER, callFor('route', { next: 'FINISH' })))],
    ['a grader', span('after', chat(`Is this grounded? ${ANSWER}`, 'yes'))],
    [
      'a critic',
      span('after', chat([message('system', 'You are a critic.'), message('user', ANSWER)], 'Too short, but true.')),
    ],
    ['a title', span('generate_title', chat(`${QUESTION} ${ANSWER}`, 'Swarming season'))],
    [
      'a guardrail',
      span('after', { 'openinference.span.kind': 'GUARDRAIL', 'output.value': 'Nothing harmful found.' }),
    ],
    ['a logger', span('save_turn', plain(ANSWER, 'Stored as row 7'))],
    ['a parser', span('after', plain(ANSWER, ANSWER))],
  ])('is not the output of %s that ran after it', (_, after) => {
    expect(runOf([write, after])).toMatchObject({ answer: ANSWER, answerSpanId: 'call' });
  });

  it('is the output of a later step that edits it', () => {
    expect(runOf([write, span('guard', plain(ANSWER, 'Bees swarm.'))])).toMatchObject({
      answer: 'Bees swarm.',
      answerSpanId: 'guard',
    });
  });

  it('may be one word', () => {
    const prompt = `${SWARMS.content} Do bees swarm in May?`;
    expect(
      runOf([span('build_prompt', plain('Do bees swarm in May?', prompt)), span('call', chat(prompt, 'Yes'))]).answer,
    ).toBe('Yes');
  });

  it('may be empty, which is not the same as absent', () => {
    expect(runOf([span('call', chat(QUESTION, ''))]).answer).toBe('');
  });

  it('is the argument of a final_answer tool, and the model wrote it', () => {
    const args = { answer: ANSWER };
    const run = runOf([
      span('call', chat(QUESTION, callFor('final_answer', args))),
      span('tool', tool('final_answer', args)),
    ]);
    expect(run).toMatchObject({ answer: ANSWER, answerSpanId: 'call' });
  });

  it("is not a sub-agent's", () => {
    const run = runOf([
      write,
      span('delegate', tool('notify', {})),
      span('inner', chat('Tell the keeper.', 'Told.'), { parent: 'delegate' }),
    ]);
    expect(run).toMatchObject({ question: QUESTION, answer: ANSWER });
  });

  it('comes from the model where the root returned a stream', () => {
    const root = span('root', plain(QUESTION, '<generator object reply at 0x7f3a>'));
    expect(runOf([root, { ...write, parent: 'root' }])).toMatchObject({ answer: ANSWER, answerSpanId: 'call' });
  });

  it("is the root's, and the model whose reply it holds wrote it", () => {
    const run = runOf([span('root', agent(QUESTION, `${ANSWER} [1]`)), { ...write, parent: 'root' }]);
    expect(run).toMatchObject({ answer: `${ANSWER} [1]`, answerSpanId: 'call' });
  });

  it('is not a rewritten query where the trace stops early', () => {
    expect(
      runOf([span('rewrite', chat(QUESTION, 'swarm season')), span('find', retrieval('swarm season', [SWARMS]))])
        .answer,
    ).toBeNull();
  });
});

it('the configuration names attributes and spans of an app of its own', () => {
  const own = (input: string, output: string) => ({ 'app.in': input, 'app.out': output });
  const drafts = [
    span('auth', own('token', 'user 17')),
    span('receive', own(QUESTION, 'swarm')),
    span('send', own('swarm', ANSWER)),
    span('bill', own('user 17', 'Charged 2 cents')),
  ];
  const mapping = { input: ['app.request', 'app.in'], output: 'app.out', questionSpan: 'receive', answerSpan: 'send' };
  expect(runOf(drafts, mapping)).toMatchObject({ question: QUESTION, answer: ANSWER, answerSpanId: 'send' });
});

it('a context that plain code looked up is not the answer where the last step recorded nothing', () => {
  const steps = [span('retrieve', plain(QUESTION, SWARMS.content)), span('last', { 'otel_eval.step.kind': 'chain' })];
  expect(runOf(steps).answer).toBeNull();
});

it.each(['Context:', 'Use the following information to complete your task:'])(
  'takes the question that stands before "%s"',
  (heading) => {
    const prompt = `${QUESTION}\n\n${heading}\n\n- [0]: Honey is taken off in August.`;
    const model = span('model', chat(prompt, ANSWER), { parent: 'generate' });
    expect(runOf([model]).question).toBe(QUESTION);
    expect(runOf([span('generate', agent(prompt, ANSWER)), model]).question).toBe(QUESTION);
  },
);
