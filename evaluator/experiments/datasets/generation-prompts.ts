import type { QuestionType } from './question-types.js';

const WRITING = `You are writing one test question for a chatbot that answers from a collection of documents. The \
blocks whose labels start with "passage" come from those documents, and "focus" is the sentence to start from.

Write as a real user would, who has not seen the documents: in their language, in everyday words of your own, and \
naming the subject, so that the question is clear on its own. Never mention a passage, a text or a document, and do not \
give the answer away. If no good question of the kind below can be made, set "possible" to false and leave the rest empty.`;

const ANSWERING = `In "reference", give the complete answer in one or two plain sentences, from the passages alone. In \
"quotes", copy from each passage, word for word, the sentence that the answer rests on.`;

const KINDS: Record<QuestionType, string> = {
  'single-fact': `Ask for one fact that the focus states, and that has one right answer. ${ANSWERING}`,
  'multi-hop': `Ask one thing whose answer takes a fact from each of the two passages, where one fact leads to the \
other or the two must be combined. Neither passage alone may be enough. Two questions joined by "and" do not count. ${ANSWERING}`,
  'two-topics': `Ask two separate things in one message, as a user in a hurry does: the first is answered by the focus, \
and the second by the other passage. ${ANSWERING}`,
  unanswerable: `Ask for a specific fact on the subject of the focus that a user might well expect the documents to \
hold, but that the passage neither states nor implies. It must not be general knowledge. Leave "reference" and "quotes" empty.`,
};

export const writingPrompt = (type: QuestionType): string => `${WRITING}\n\n## The kind of question\n${KINDS[type]}`;

const STANDS_ALONE = `"stands_alone": is the question clear to someone who has not seen the passages? It is not if it \
speaks of "the text", or of an "it" or "this" that only they explain.`;

export const SUPPORT_PROMPT = `You are checking a test question for a chatbot, and its reference answer, against the \
passages that they were written from. Use nothing that you know besides. First give your reasoning in a sentence or two, then:
${STANDS_ALONE}
"supported": does the reference answer all of the question, with every claim stated in the passages or plainly following from them?
"needs_every_passage": would the answer be incomplete with any one of the passages taken away?`;

export const UNANSWERABLE_PROMPT = `You are checking a test question that a chatbot should be unable to answer from its \
documents. The passages are those of the documents that come nearest to it. First give your reasoning in a sentence or two, then:
${STANDS_ALONE}
"answerable": do the passages state or imply an answer, even to a part of it, and even if that answer is no?`;

export const KEYWORDS = 'the few keywords that a user would type into a search box';

export const backwardsPrompt = (style: string): string => `A step of a chatbot turns what a user types into a full \
question. The block "question" is what that step should give. Work backwards, and put in "input" what the user typed, \
in the language of the question. Keep whatever is needed to arrive at this question and no other, and add nothing.

## What users type
${style}`;
