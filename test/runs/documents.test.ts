import { expect, it } from 'vitest';
import { ANSWER, chat, HONEY, plain, QUESTION, retrieval, runOf, SWARMS, span, tool, WINTER } from './spans.js';

const text = SWARMS.content;
const kinds = (drafts) => runOf(drafts).steps.map(({ kind }) => kind);

it.each([
  ['page_content', [{ page_content: text, metadata: {} }]],
  ['text', { results: [{ text, score: 0.4 }] }],
  ['content', [SWARMS]],
  ['a node', [{ node: { id_: 'n1', text }, score: 0.4 }]],
  ['a list of strings', [text]],
  ['a pair with a score', [[{ pageContent: text }, 0.4]]],
  ['a printed document', [`page_content='${text}' metadata={'source': 'swarms.md'}`]],
  ['a Python repr', `[Document(metadata={}, page_content='${text}')]`],
  ['a Chroma result', { ids: [['a']], documents: [[text]] }],
  ['a Pinecone match', { matches: [{ id: 'a', metadata: { text } }] }],
  ['an Elasticsearch hit', { hits: { hits: [{ _id: 'a', _source: { body: text } }] } }],
])('a step of unknown kind that returns %s is a retrieval', (_, output) => {
  expect(runOf([span('second', plain(QUESTION, output))]).steps).toMatchObject([
    { kind: 'retrieval', documents: [{ text }] },
  ]);
});

it.each([
  ['first', ['bee swarming season', 'month in which bees swarm']],
  ['first', ['In which month of the year do honey bees swarm?']],
  ['first', { sub_questions: ['Find out when the bees swarm.'] }],
  ['expand_query', ['Find out when the bees swarm.']],
  ['first', [{ role: 'user', content: QUESTION }]],
])('%s, which returns %j, returns no documents', (name, output) => {
  const [step] = runOf([span(name, plain(QUESTION, output))]).steps;
  expect([step.kind, step.documents]).toEqual(['chain', undefined]);
});

it('a state that is passed on is not new evidence', () => {
  const start = { question: QUESTION, docs: [], kept: [] };
  const found = { ...start, docs: [SWARMS, HONEY, WINTER] };
  const noted = { ...found, language: 'en' };
  const narrowed = { ...noted, kept: [HONEY] };
  const run = runOf([
    span('a', plain(start, found)),
    span('b', plain(found, noted)),
    span('c', plain(noted, narrowed)),
    span('d', plain(narrowed, { ...narrowed, answer: ANSWER })),
  ]);
  expect(
    run.steps.map(({ kind, inputDocuments, documents }) => [kind, inputDocuments?.length, documents?.length]),
  ).toEqual([
    ['retrieval', undefined, 3],
    ['chain', 3, undefined],
    ['rerank', 3, 1],
    ['chain', 1, undefined],
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER, answerSpanId: 'd' });
});

it('a search that finds nothing returns no documents, which is not the same as recording none', () => {
  const steps = runOf([span('a', plain(QUESTION, { docs: [] })), span('b', retrieval(QUESTION))]).steps;
  expect(steps.map(({ kind, documents }) => [kind, documents])).toEqual([
    ['retrieval', []],
    ['retrieval', undefined],
  ]);
});

it.each([
  ['the operation rerank', 'second', { 'gen_ai.operation.name': 'rerank' }],
  ['the operation retrieval', 'second', retrieval(QUESTION)],
  ['the operation retrieval and a query of its own', 'retrieval reranker', retrieval('swarm')],
  ['no operation', 'second', {}],
])('a reranker is known with %s, and its ids get their text', (_, name, attributes) => {
  const kept = { ...attributes, 'gen_ai.retrieval.documents': [{ id: HONEY.id, score: 0.9 }] };
  const [, step] = runOf([span('first', retrieval(QUESTION, [SWARMS, HONEY])), span(name, kept)]).steps;
  expect(step).toMatchObject({
    kind: 'rerank',
    documents: [{ text: HONEY.content, score: 0.9 }],
    output: `[honey.md] ${HONEY.content}`,
  });
});

it('a second search that finds part of the same is no reranker', () => {
  const first = span('first', retrieval(QUESTION, [SWARMS, HONEY]));
  expect(kinds([first, span('second', retrieval('honey', [HONEY]))])).toEqual(['retrieval', 'retrieval']);
  expect(kinds([first, span('vector search', retrieval(QUESTION, [HONEY]))])).toEqual(['retrieval', 'retrieval']);
});

it('a ranking refers to its documents by position', () => {
  const attributes = {
    'ai.operationId': 'ai.rerank',
    'ai.documents': [SWARMS.content, HONEY.content],
    'ai.ranking': [{ index: 1, relevanceScore: 0.8 }],
  };
  expect(runOf([span('rank', attributes)]).steps[0].documents).toEqual([{ text: HONEY.content, score: 0.8 }]);
});

it('a step around a retriever does not become a second one', () => {
  expect(
    kinds([span('node', plain(QUESTION, [SWARMS])), span('find', retrieval(QUESTION, [SWARMS]), { parent: 'node' })]),
  ).toEqual(['chain', 'retrieval']);
});

it('a black box is one step, and the sources beside its answer are its documents', () => {
  const run = runOf([span('bot', plain(QUESTION, { answer: ANSWER, sources: [SWARMS] }))]);
  expect(run).toMatchObject({ answer: ANSWER, steps: [{ kind: 'chain', output: ANSWER, documents: [{ text }] }] });
});

it('the sources that an answer cites do not make it a reranker', () => {
  const [step] = runOf([span('last', plain({ docs: [SWARMS, HONEY] }, { answer: ANSWER, sources: [SWARMS] }))]).steps;
  expect([step.kind, step.documents]).toEqual(['chain', undefined]);
});

it("a tool's result is a list of documents only where they are all of it", () => {
  const documentsOf = (result: object) => runOf([span('look', tool('look', {}, result))]).steps[0].documents;
  expect(documentsOf({ query: 'swarm', results: [SWARMS] })).toHaveLength(1);
  expect(documentsOf({ weight: 41, notes: [SWARMS] })).toBeUndefined();
});

it('an embedding is neither a retrieval nor the answer', () => {
  const embedding = {
    'openinference.span.kind': 'EMBEDDING',
    'input.value': 'swarm',
    'output.value': { data: [{ text }] },
  };
  const run = runOf([span('before', embedding), span('call', chat(QUESTION, ANSWER)), span('after', embedding)]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER, steps: [{ kind: 'chain', output: null }, {}, {}] });
});

it('a tool may list the documents that it found', () => {
  const attributes = { ...tool('look', {}, 'One found.'), 'gen_ai.retrieval.documents': [SWARMS] };
  expect(runOf([span('look', attributes)]).steps).toMatchObject([{ kind: 'tool', documents: [{ text }] }]);
});

it('a retriever of a hybrid search that finds part of the same is no reranker', () => {
  const parent = 'ensemble';
  const run = runOf([
    span(parent, retrieval(QUESTION, [SWARMS, HONEY])),
    span('Handbook', retrieval(QUESTION, [SWARMS, HONEY]), { parent }),
    span('Wiki', retrieval(QUESTION, [HONEY]), { parent }),
  ]);
  expect(run.steps.map(({ kind }) => kind)).toEqual(['retrieval', 'retrieval', 'retrieval']);
});

it("the chunks of a model's streamed call for a tool are no documents", () => {
  const data = { content: '', tool_call_chunks: [{ name: 'look_up', args: '{}', id: 'call', index: 0 }] };
  const [step] = runOf([span('scratchpad', plain(QUESTION, [{ type: 'AIMessageChunk', data }]))]).steps;
  expect(step.kind).toBe('chain');
  expect(step.documents).toBeUndefined();
});

it('a search beside another is no filter, though it finds only some of the same documents', () => {
  const second = (at: [number, number]) => [
    span('step_1', retrieval(QUESTION, [SWARMS, HONEY]), { at: [0, 40] }),
    span('step_2', retrieval(QUESTION, [HONEY]), { at }),
  ];
  expect(kinds(second([1, 45]))).toEqual(['retrieval', 'retrieval']);
  expect(kinds(second([40, 45]))).toEqual(['retrieval', 'rerank']);
});

it.each([
  ['in a list', [[SWARMS, HONEY], [HONEY]]],
  ['by name', { bm25_docs: [SWARMS, HONEY], vector_docs: [HONEY] }],
])('a step that is given the results of two searches %s received them all', (_, lists) => {
  const [step] = runOf([span('stage_a', { 'input.value': lists, 'output.value': [HONEY] })]).steps;
  expect(step.inputDocuments?.map(({ id }) => id)).toEqual([SWARMS.id, HONEY.id]);
});
