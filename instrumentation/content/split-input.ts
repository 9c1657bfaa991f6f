import { type RecordedDocument, toDocuments } from './documents.js';
import { type Fields, isFields } from './fields.js';
import { type Message, toMessages } from './messages.js';

/** A step's arguments, each in exactly one place. */
export interface StepInput {
  question?: string;
  messages?: Message[];
  system?: unknown;
  /** What the conventions have no attribute for. */
  rest?: unknown;
}

export interface Expected {
  messages: boolean;
  /** Whether a list without a name, of strings or of nothing, is documents rather than queries or filters. */
  bareDocuments: boolean;
}

const QUESTION_KEYS = ['question', 'query', 'prompt', 'input', 'message', 'text'];
const DOCUMENT_KEYS = ['documents', 'docs', 'context', 'contexts', 'passages', 'chunks', 'candidates'];

/** Finds the question, the messages and the documents, among the arguments or the fields of an only argument. */
export function splitInput(args: readonly unknown[], expected: Expected): StepInput {
  const [first] = args;
  if (args.length === 1 && typeof first === 'string') return { question: first };
  const given = args.filter((arg) => arg !== undefined && typeof arg !== 'function' && !(arg instanceof AbortSignal));
  if (given.length === 0) return {};
  return given.length === 1 && isFields(given[0])
    ? splitFields(given[0], expected.messages)
    : splitArguments(given, expected);
}

function splitArguments(args: unknown[], expected: Expected): StepInput {
  // In `(userId, question)` the question is the one made of words.
  let questionAt = args.findIndex((arg) => typeof arg === 'string' && /[\s\u0e00-\uffff]/.test(arg));
  if (questionAt < 0) questionAt = args.findIndex((arg) => typeof arg === 'string');
  const input: StepInput = { question: args[questionAt] as string | undefined };
  let documents: RecordedDocument[] | undefined;
  const others: unknown[] = [];
  for (const [index, arg] of args.entries()) {
    if (index === questionAt) continue;
    const messages = expected.messages && !input.messages ? toMessages(arg) : undefined;
    const mayBeDocuments = Array.isArray(arg) && (expected.bareDocuments || typeof arg[0] === 'object');
    const found = mayBeDocuments && !messages && !documents?.length ? toDocuments(arg) : undefined;
    if (messages) input.messages = messages;
    else if (found) documents = found;
    else others.push(arg);
  }
  if (questionAt < 0 && !input.messages && !documents) return { rest: args.length === 1 ? args[0] : args };
  if (documents || others.length > 0) input.rest = { documents, arguments: others.length > 0 ? others : undefined };
  return input;
}

function splitFields(fields: Fields, isChat: boolean): StepInput {
  const rest = { ...fields };
  const take = <T>(keys: string[], read: (value: unknown) => T | undefined): T | undefined => {
    for (const key of keys) {
      const found = rest[key] === undefined ? undefined : read(rest[key]);
      if (found === undefined) continue;
      rest[key] = undefined;
      return found;
    }
    return undefined;
  };
  const question = take(QUESTION_KEYS, (value) => (typeof value === 'string' ? value : undefined));
  const messages = isChat ? take(['messages', 'input', 'history'], toMessages) : undefined;
  const documents = take(DOCUMENT_KEYS, toDocuments);
  if (question === undefined && !messages && !documents) return { rest: fields };
  const system = isChat ? take(['system', 'instructions'], (value) => value) : undefined;
  if (documents) rest.documents = documents;
  const hasRest = Object.values(rest).some((value) => value !== undefined);
  return { question, messages, system, rest: hasRest ? rest : undefined };
}
