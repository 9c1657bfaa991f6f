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
  const listed = content.open(reading.inputDocuments);
  const declared = listed === undefined ? undefined : listedDocuments(listOf(listed));
  const stated = statedMessages(reading, content);
  const query = stated ? undefined : content.open(reading.query);
  const value =
    stated || query !== undefined ? content.open(reading.furtherInput) : unwrap(content.open(reading.input));
  const messages = stated ?? (query !== undefined ? undefined : isModel ? promptOf(value) : conversationOf(value));
  const conversation = messages && withSystem(reading.system, messages);
  const documents =
    declared ?? (messages && !stated && Array.isArray(value) ? undefined : findDocuments(value, { expect: 'unknown' }));

  const spoken = conversation?.[lastAsked(conversation)]?.text;
  const asked = query !== undefined ? render(query) : stated || (isModel && conversation) ? spoken : questionIn(value);
  const lead = conversation && (isModel || asked === undefined) ? transcript(conversation) : asked;
  const isWhole = !stated && query === undefined;
  const text =
    isWhole && !conversation
      ? [value === undefined ? undefined : describe(value, asked, documents, declared)]
      : [lead, isWhole ? documents && documentsText(documents) : further(value, documents)];
  const parts = [...text, declared && documentsText(declared)].filter((part) => part !== undefined);
  return { text: parts.length > 0 ? parts.filter(Boolean).join('\n\n') : null, value, asked, conversation, documents };
}

function statedMessages(reading: Reading, content: Content): Message[] | undefined {
  const value = content.open(reading.messages);
  if (value === undefined) return undefined;
  const messages = (isRecord(value) ? conversationOf(value) : undefined) ?? messagesOf(value, 'user');
  for (const { text } of messages ?? []) content.check(text);
  return messages?.length ? messages : undefined;
}

/** An object that holds nothing but the question is shown as the question. */
function describe(value: Value, asked: string | undefined, documents?: Document[], declared?: Document[]): string {
  if (asked !== undefined && (declared || (isRecord(value) && Object.keys(value).length === 1 && !documents)))
    return asked;
  return render(value);
}

function further(value: Value, documents: Document[] | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (!documents || !isRecord(value) || value.documents === undefined) return render(value);
  return [render({ ...value, documents: null }), documentsText(documents)].filter(Boolean).join('\n\n');
}
