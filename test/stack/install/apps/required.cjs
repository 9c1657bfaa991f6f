const { startTracing, step, withSession } = require('otel-eval/instrumentation');

startTracing({ file: 'traces.jsonl' });

const notices = ['The pool opens at 7:00.', 'A day ticket costs 6 euros.'];
const retrieve = step('retrieve', { kind: 'retrieval' }, (_question) => notices);
const rerank = step('rerank', { kind: 'rerank' }, (_question, documents) => documents.slice(0, 1));
const answer = step('answer', { kind: 'llm' }, (_question, documents) => documents.join(' '));
const ask = step('ask', (question) => answer(question, rerank(question, retrieve(question))));

withSession('visit', () => ask('How much is a day ticket?'));
