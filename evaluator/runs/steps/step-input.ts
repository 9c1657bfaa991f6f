import { documentsText, listedDocuments } from '../content/documents.js';
import { findDocuments } from '../content/find-documents.js';
import { messagesOf } from '../content/messages.js';
import { questionIn, unwrap } from '../content/payload.js';
import { render } from '../content/render.js';
import { conversationOf, lastAsked, promptOf, transcript, withSystem } from '../content/requests.js';
import { isRecord, listOf, type Value } from '../content/values.js';
import type { Reading } from '../dialects/dialect.js';
import type { Document, Message } from '../run.js';
import type { Content } from './content.js';

export interface StepInput {
  text: string | null;
  /** The structure that it was read from, to tell what the output adds. */
  value?: Value;
  asked?: string;
  conversation?: Message[];
  documents?: Document[];
}

export function readInput(reading: Reading, content: Content): StepInput {
  const isModel = reading.kind === 'llm';
  // A model finds no documents: those on its span are what it was handed.
  const listed = content.open(reading.inputDocuments ?? (isModel ? reading.documents : undefined));
  const declared = listed === undefined ? undefined : listedDocuments(listOf(listed));
  const input = fromMessages(reading, content) ?? fromQuery(reading, content) ?? fromValue(reading, content);
  if (!declared) return input;
  const text = paragraphs(input.conversation ? input.text : (input.asked ?? input.text), documentsText(declared));
  return { ...input, text, documents: declared };
}

function fromMessages(reading: Reading, content: Content): StepInput | undefined {
  const value = content.open(reading.messages);
  const messages = (isRecord(value) ? conversationOf(value) : undefined) ?? messagesOf(value, 'user');
  // With capture off, some instrumentations still list the messages, with no text.
  if (!messages?.some(({ text }) => text !== '')) return undefined;
  for (const { text } of messages) content.check(text);
  return withFurtherInput(fromConversation(messages, reading, content), content.open(reading.furtherInput));
}

function fromQuery(reading: Reading, content: Content): StepInput | undefined {
  const query = content.open(reading.query);
  if (query === undefined) return undefined;
  const asked = render(query);
  return withFurtherInput({ text: asked, asked }, content.open(reading.furtherInput));
}

function fromValue(reading: Reading, content: Content): StepInput {
  const value = unwrap(content.open(reading.input));
  if (value === undefined) return { text: null };
  const isModel = reading.kind === 'llm';
  const messages = isModel ? promptOf(value) : conversationOf(value);
  const documents =
    messages && Array.isArray(value) ? undefined : findDocuments(value, { expect: 'unknown', isInput: true });
  if (messages) {
    const { text, asked, conversation } = fromConversation(messages, reading, content);
    const stated = isModel || asked === undefined ? asked : questionIn(value);
    return {
      text: paragraphs(text, documents && documentsText(documents)),
      value,
      asked: stated,
      conversation,
      documents,
    };
  }
  const asked = questionIn(value);
  const isOnlyQuestion = asked !== undefined && !documents && isRecord(value) && Object.keys(value).length === 1;
  return { text: isOnlyQuestion ? asked : render(value), value, asked, documents };
}

function fromConversation(messages: Message[], reading: Reading, content: Content): StepInput {
  const conversation = withSystem(reading.system, messages);
  const last = conversation.at(-1);
  // A conversation that is cut off within an earlier answer has lost its question.
  const isLost = content.cut && last?.role === 'assistant' && !last.toolCalls;
  const asked = isLost ? undefined : conversation[lastAsked(conversation)]?.text;
  return {
    text: reading.kind === 'llm' || asked === undefined ? transcript(conversation) : asked,
    asked,
    conversation,
  };
}

function withFurtherInput(input: StepInput, value: Value): StepInput {
  if (value === undefined) return input;
  const documents = findDocuments(value, { expect: 'unknown' });
  const isListed = documents && isRecord(value) && value.documents !== undefined;
  const further = isListed ? [render({ ...value, documents: null }), documentsText(documents)] : [render(value)];
  return { ...input, text: paragraphs(input.text, ...further), value, documents };
}

function paragraphs(...texts: (string | null | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}
