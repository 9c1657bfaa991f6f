import { CASES, LIBRARY } from '../support/rag-traces.js';

const found = Object.fromEntries(Object.values(CASES).map(({ id, question }) => [question, [LIBRARY[id]]]));

/** The source of a module that answers CASES. Each search that it really makes adds a line to searches.log. */
export const libraryBot = `
  import { appendFileSync } from 'node:fs';
  import { cached, param, step } from 'otel-eval/instrumentation';

  const search = step('search', { kind: 'retrieval' }, cached(async (question) => {
    appendFileSync('searches.log', question + '\\n');
    return ${JSON.stringify(found)}[question];
  }));
  const split = process.env.SPLIT && JSON.parse(process.env.SPLIT);
  const rerank = step('rerank', { kind: 'rerank' }, (question, documents) => documents.slice(0, param('keep', 1, { split })));
  const answer = step('answer', { kind: 'llm' }, (question, documents) => documents[0]?.content ?? 'The sky is blue.');
  export default step('bot', async (question) => answer(question, rerank(question, await search(question))));
`;
