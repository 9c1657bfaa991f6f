// A chatbot of two steps that needs no model and no key. Replace it with yours, or set target.url in otel-eval.yaml.
import { param, step } from 'otel-eval/instrumentation';

const notices = [
  { id: 'hours', content: 'The museum is open from 10:00 to 17:00, and is closed on Mondays.' },
  { id: 'tickets', content: 'A ticket costs 12 euros for adults. Children go free.' },
  { id: 'dogs', content: 'Only an assistance dog is allowed inside.' },
  { id: 'tours', content: 'The guided tour starts at 11:00 in the main hall.' },
];

const words = (text) => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
const keywords = (question) => words(question).filter((word) => !['the', 'and', 'for'].includes(word));

const search = step('search', { kind: 'retrieval' }, (question) =>
  notices
    .map((notice) => ({
      ...notice,
      score: keywords(question).filter((word) => words(notice.content).includes(word)).length,
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    // To see a failure and its cause: otel-eval run --param top_k=1
    .slice(0, param('top_k', 2)),
);

const answer = step('answer', { kind: 'llm' }, (_question, documents) =>
  documents.length > 0 ? documents.map(({ content }) => content).join(' ') : "I don't know.",
);

export default step('museum-bot', (question) => answer(question, search(question)));
