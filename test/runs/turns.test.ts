import { describe, expect, it } from 'vitest';
import { sessionIdOf } from '../../evaluator/runs/session-id.js';
import {
  ANSWER,
  agent,
  callFor,
  chat,
  HONEY,
  message,
  plain,
  QUESTION,
  retrieval,
  runOf,
  runsOf,
  SWARMS,
  span,
  tool,
  toSpans,
} from './spans.js';

const FIRST = { question: QUESTION, answer: ANSWER };
const SECOND = { question: 'And when is the honey ready?', answer: 'The honey is ready in August.' };
const replayed = [message('user', QUESTION), message('assistant', ANSWER), message('user', SECOND.question)];

const numbered = (drafts) => drafts.map((draft, index) => ({ ...draft, id: `${index}` }));
const eachItsOwnTrace = (drafts) => numbered(drafts).map((draft) => ({ ...draft, trace: draft.id }));
const stepCounts = (runs) => runs.map(({ steps }) => steps.length);

const pipeline = ({ question, answer }, document) => [
  span('rewrite', plain(question, `keywords for ${document.id}`)),
  span('find', retrieval(`keywords for ${document.id}`, [document])),
  span('write', chat(`${document.content}\n${question}`, answer)),
];

describe.each([
  ['one trace', numbered],
  ['a trace each', eachItsOwnTrace],
])('parentless steps in %s', (_, place) => {
  it('are one run for each question, which knows the turns before it', () => {
    const runs = runsOf(place([...pipeline(FIRST, SWARMS), ...pipeline(SECOND, HONEY)]));
    expect(runs).toMatchObject([
      { ...FIRST, history: [], durationMs: 29 },
      { ...SECOND, history: [FIRST] },
    ]);
    expect(stepCounts(runs)).toEqual([3, 3]);
  });

  it('are two runs where the same question is asked again', () => {
    expect(stepCounts(runsOf(place([...pipeline(FIRST, SWARMS), ...pipeline(FIRST, SWARMS)])))).toEqual([3, 3]);
  });

  it('are one run while a model calls tools, and another once it is asked again', () => {
    const loop = [
      span('chat', chat(QUESTION, callFor('look', {}))),
      span('look', tool('look', {}, 'full')),
      span('chat', chat(QUESTION, ANSWER)),
    ];
    const runs = runsOf(place([...loop, span('chat', chat(replayed, SECOND.answer))]));
    expect(runs).toMatchObject([FIRST, SECOND]);
  });

  it('are one run where one model rewrites the question and then answers it', () => {
    const calls = [
      span('chat', chat([message('system', 'Rewrite it.'), message('user', QUESTION)], 'swarm season')),
      span('find', retrieval('swarm season', [SWARMS])),
      span('chat', chat([message('system', SWARMS.content), message('user', QUESTION)], ANSWER)),
    ];
    expect(runOf(place(calls))).toMatchObject(FIRST);
  });

  it('are one run where several searches serve one answer', () => {
    const searches = [span('find', retrieval('swarm', [SWARMS])), span('find', retrieval('honey', [HONEY]))];
    expect(runOf(place([...searches, span('write', chat(QUESTION, ANSWER))]))).toMatchObject(FIRST);
  });

  it('start a new run after a failure', () => {
    const failed = [
      span('rewrite', plain(QUESTION, 'swarm season')),
      span('find', retrieval('swarm season'), { error: 'timeout' }),
    ];
    expect(runsOf(place([...failed, ...pipeline(SECOND, HONEY)]))).toMatchObject([
      { question: QUESTION, error: 'timeout' },
      SECOND,
    ]);
  });

  it('are parted by their cases', () => {
    const asked = (id: string) => span('bot', agent(QUESTION, ANSWER, { 'otel_eval.case.id': id }));
    expect(runsOf(place([asked('a'), asked('b')]))).toMatchObject([{ caseId: 'a' }, { caseId: 'b' }]);
  });
});

it('steps with no content, each a trace, start a new run where the first comes round again', () => {
  const turn = [span('find', retrieval(undefined)), span('write', chat())];
  expect(stepCounts(runsOf(eachItsOwnTrace([...turn, ...turn])))).toEqual([2, 2]);
});

it('calls of one model, each a trace, are a run for each question', () => {
  const calls = [FIRST, SECOND, SECOND].map(({ question, answer }) => span('chat', chat(question, answer)));
  expect(runsOf(eachItsOwnTrace(calls))).toMatchObject([FIRST, SECOND, SECOND]);
});

it('turns under one span with no content are runs of their own, each with its own duration', () => {
  const runs = runsOf([
    span('conversation', agent(), { at: [0, 900] }),
    span('bot', agent(QUESTION, ANSWER), { id: 'one', parent: 'conversation', at: [0, 30] }),
    span('bot', agent(SECOND.question, SECOND.answer), { id: 'two', parent: 'conversation', at: [500, 540] }),
  ]);
  expect(runs).toMatchObject([
    { ...FIRST, durationMs: 30, root: { spanId: 'one' } },
    { ...SECOND, durationMs: 40 },
  ]);
  expect(new Set(runs.map(({ runId }) => runId)).size).toBe(2);
});

it('calls of one helper that another step combines are one run', () => {
  const parts = [SWARMS, HONEY].map(({ content }) => span('summarise', plain(content, 'A summary of it.')));
  expect(runOf(numbered([...parts, span('combine', plain('A summary of it.', ANSWER))])).answer).toBe(ANSWER);
});

it('a turn with no session id knows the history that it was sent', () => {
  expect(runOf([span('chat', chat(replayed, SECOND.answer))]).history).toEqual([FIRST]);
});

it.each([
  [{ 'session.id': 's', 'gen_ai.conversation.id': 'c' }, 's'],
  [{ 'traceloop.association.properties.session_id': 42 }, '42'],
  [{ 'mlflow.trace.session': '"s"' }, 's'],
  [{ 'ai.telemetry.metadata.sessionId': 's' }, 's'],
  [{ 'langsmith.trace.session_id': 'project' }, undefined],
  [{ 'gen_ai.conversation.id': 'r1', 'gen_ai.response.id': 'r1' }, undefined],
  [{ 'gen_ai.conversation.id': 'resp_1' }, undefined],
  [{ 'session.id': 's', 'app.thread': 't' }, 't'],
])('the session id of %j is %s', (attributes, id) => {
  expect(sessionIdOf(toSpans([span('any', attributes)])[0], { sessionId: 'app.thread' })).toBe(id);
});

it('a request that failed stays a run of its own when the user asks again', () => {
  const asked = (trace: string, answer?: string, error?: string) =>
    span('chat', chat(QUESTION, answer), { trace, parent: 'request', error });
  expect(runsOf([asked('one', undefined, '503'), asked('two', ANSWER)])).toMatchObject([{ error: '503' }, FIRST]);
});

it('a search belongs with the rewrite before it, though the app changed the query in between', () => {
  const steps = [
    span('rewrite', plain(QUESTION, 'Swarm Season')),
    span('find', retrieval('swarm OR season', [SWARMS])),
  ];
  expect(runOf(eachItsOwnTrace(steps)).steps).toHaveLength(2);
});

it('a prompt that quotes the last turn as its history starts a new one', () => {
  const followUp = span('write', chat(`So far: ${QUESTION} ${ANSWER}\nQuestion: ${SECOND.question}`, SECOND.answer));
  expect(runsOf(eachItsOwnTrace([...pipeline(FIRST, SWARMS), followUp]))).toMatchObject([FIRST, SECOND]);
});
