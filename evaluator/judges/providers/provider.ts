import type { Usage } from '../../runs/run.js';

export type JsonSchema = Record<string, unknown>;

/** The parts of a request that some models and servers reject, and that a judge can do without. */
export type Extra = 'temperature' | 'schema' | 'json-mode' | 'cap' | 'legacy-cap' | 'prompt-cache' | 'system';

export interface ModelRequest {
  system: string;
  messages: { role: 'user' | 'assistant'; text: string }[];
  /** Absent for a reply in free text. */
  schema?: { name: string; json: JsonSchema };
  /** 0 in a request for embeddings, whose messages are the texts. */
  maxTokens: number;
  without?: ReadonlySet<Extra>;
}

export interface ModelReply {
  text: string;
  /** `cut`: it reached the token cap. */
  ending: 'complete' | 'cut' | 'refused';
  usage?: Usage;
  /** From an embedding model, in the order of the messages. */
  vectors?: number[][];
  /** The cap that it was given, where the model takes none as high as was asked for. */
  loweredCap?: number;
}

/** One request to a model. Retries, limits and the like each wrap one of these in another. */
export type Send = (request: ModelRequest, signal: AbortSignal) => Promise<ModelReply>;

export interface Connection {
  model: string;
  baseUrl?: string;
  apiKey?: string;
  region?: string;
}

export interface Provider {
  /** The environment variables for the key and the server's address, by precedence. */
  keyVariables: readonly string[];
  baseUrlVariables: readonly string[];
  /** Its SDK finds credentials for itself, and these variables may hold them. */
  credentialVariables?: readonly string[];
  /** Each extra that it sends, with how an error names it. Of two that one error names, the first goes first. */
  extras: readonly (readonly [Extra, RegExp])[];
  /** Loads the SDK. What it returns tries once, and rejects with a `RequestFailure`. */
  connect(connection: Connection): Promise<Send>;
  /** Likewise, for an embedding model. Absent where the provider's API has none that is supported. */
  connectEmbeddings?(connection: Connection): Promise<Send>;
}

/** The longest delay that a timer takes. The SDKs get it, since the judge keeps the time itself. */
export const NO_TIMEOUT_MS = 2 ** 31 - 1;

/** The conversation for a model with no system role: the instructions open the first message. */
export function messagesOf({ system, messages, without }: ModelRequest): ModelRequest['messages'] {
  if (!without?.has('system')) return messages;
  return messages.map((message, index) =>
    index === 0 ? { ...message, text: `${system}\n\n${message.text}` } : message,
  );
}
