import { among, documentsText, listedDocuments } from '../content/documents.js';
import { findDocuments } from '../content/find-documents.js';
import { messagesOf } from '../content/messages.js';
import { isToolCall, partsOf } from '../content/parts.js';
import { answerIn, changes, unwrap } from '../content/payload.js';
import { render } from '../content/render.js';
import { finalReply, repliesOf } from '../content/replies.js';
import { messageText } from '../content/requests.js';
import { usageIn } from '../content/usage.js';
import { isRecord, listOf, pick, type Value } from '../content/values.js';
import type { Reading } from '../dialects/dialect.js';
import type { Document, Message, ToolCall, Usage } from '../run.js';
import type { Content } from './content.js';
import { expectationOf, nameSaysFetches, nameSaysNarrows } from './names.js';
import type { StepInput } from './step-input.js';

const MOST_PIECE_LENGTH = 40;

export interface StepOutput {
  text: string | null;
  said?: string;
  toolCalls?: ToolCall[];
  documents?: Document[];
  usage?: Usage;
  /** The output is a tool's message, whatever kind the span claims. */
  isToolResult?: boolean;
}

export function readOutput(name: string, reading: Reading, input: StepInput, content: Content): StepOutput {
  const listed = reading.kind === 'llm' ? undefined : content.open(reading.documents);
  const reply = statedReply(reading, content);
  if (listed !== undefined) {
    const documents = documentsIn(listed, input) ?? listedDocuments(listOf(listed), input.documents);
    // A black box may record its answer and the documents that it found on one span.
    if (reply) return { ...fromReply(reply), documents };
    const said =
      reading.kind === 'retrieval' || reading.kind === 'rerank'
        ? undefined
        : answerIn(unwrap(content.open(reading.output)));
    return { text: said ?? documentsText(documents), said, documents };
  }
  // A step that ends with a call for a tool, or with nothing, may have recorded its result elsewhere.
  const isResult = reply?.toolCalls ? reading.kind === 'llm' : Boolean(reply?.text);
  if (reply && (isResult || reading.output === undefined)) return fromReply(reply);
  const opened = content.open(reading.output);
  const value = unwrap(opened);
  if (value === undefined) return { text: null };
  if (reading.kind === 'llm') return fromModel(value, reading.output);
  if (reading.kind !== 'retrieval' && reading.kind !== 'rerank') return fromFunction(name, value, input);
  const documents = documentsIn(changes(input.value, value), input) ?? documentsIn(value, input);
  return { text: documents ? documentsText(documents) : render(value), documents };
}

function documentsIn(value: Value, input: StepInput): Document[] | undefined {
  return findDocuments(value, { expect: 'documents', given: input.documents });
}

function statedReply(reading: Reading, content: Content): Message | undefined {
  const messages = messagesOf(content.open(reading.replies), 'assistant');
  const reply = messages && finalReply(messages);
  if (reply) content.check(reply.text);
  return reply;
}

function fromReply(reply: Message): StepOutput {
  return { text: messageText(reply), said: reply.text, toolCalls: reply.toolCalls };
}

function fromModel(value: Value, recorded: Value): StepOutput {
  const usage = isRecord(value) ? usageIn(pick(value, ['usage', 'usage_metadata', 'usageMetadata'])) : undefined;
  const replies = repliesOf(value);
  const reply = replies && finalReply(replies);
  if (reply) return { ...fromReply(reply), usage };
  const blocks = listOf(isRecord(value) ? value.content : value);
  const isBlock = (block: Value): boolean => isToolCall(block) || (isRecord(block) && typeof block.text === 'string');
  const { texts, calls } = partsOf(blocks.some(isBlock) ? blocks : []);
  if (calls.length > 0) return { ...fromReply({ role: 'assistant', text: texts.join('\n'), toolCalls: calls }), usage };
  const isChunks =
    Array.isArray(value) && typeof recorded !== 'string' && value.every((item) => typeof item === 'string');
  const text = texts.length > 0 ? texts.join('\n') : isChunks ? value.join('') : (answerIn(value) ?? render(value));
  return { text, said: text, usage };
}

/** A generator's result is recorded as the list of what it yielded. Only pieces of one text keep their spaces. */
function isYieldedText(value: Value): value is string[] {
  if (!Array.isArray(value) || value.length < 2 || !value.every((item) => typeof item === 'string')) return false;
  const isPiece = (item: string): boolean => item.length < MOST_PIECE_LENGTH && /^ | $/.test(item);
  return value.filter(isPiece).length >= value.length / 3;
}

/** A step of unknown kind is judged by what it adds: a state that it passes on is not its work. */
function fromFunction(name: string, value: Value, input: StepInput): StepOutput {
  if (isYieldedText(value)) return { text: value.join(''), said: value.join('') };
  const added = changes(input.value, value);
  const isUnchanged = isRecord(added) && Object.keys(added).length === 0;
  const passesAll = isUnchanged && (nameSaysNarrows(name) || nameSaysFetches(name));
  const found = findDocuments(passesAll ? value : added, { expect: expectationOf(name), given: input.documents });
  const said = answerIn(added);
  if (said !== undefined) {
    // Sources that an answer cites are not documents that the step kept.
    const isNew = found?.length && !found.every(among(input.documents ?? []));
    return { text: said, said, documents: isNew ? found : undefined };
  }
  if (found) return { text: documentsText(found), documents: found };
  const messages = repliesOf(added);
  if (!messages) return { text: render(isUnchanged ? value : added) };
  const given = input.conversation ?? [];
  const repeatsGiven = messages.length > given.length && messages[0]?.text === given[0]?.text;
  const fresh = repeatsGiven ? messages.slice(given.length) : messages;
  return {
    text: fresh.map(messageText).join('\n\n'),
    toolCalls: finalReply(messages)?.toolCalls,
    isToolResult:
      isRecord(value) && value.messages === undefined && messages.length === 1 && messages[0]?.role === 'tool',
  };
}
