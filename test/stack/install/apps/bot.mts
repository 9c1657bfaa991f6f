import { step } from 'otel-eval/instrumentation';

const notices = ['The pool opens at 7:00.', 'A day ticket costs 6 euros.'];
const retrieve = step('retrieve', { kind: 'retrieval' }, async (_question: string) => notices);
const rerank = step('rerank', { kind: 'rerank' }, (_question: string, documents: string[]) => documents.slice(0, 1));
const answer = step('answer', { kind: 'llm' }, (_question: string, documents: string[]) => documents.join(' '));

export const ask = step('ask', async (question: string) =>
  answer(question, rerank(question, await retrieve(question))),
);
