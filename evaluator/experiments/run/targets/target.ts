import type { Parameters } from '../run-settings.js';

/** One message to the chatbot. */
export interface Call {
  question: string;
  sessionId: string;
  caseId?: string;
  replica?: number;
  parameters: Parameters;
  /** The conversation so far, ending with the question. */
  messages: { role: 'user' | 'assistant'; content: string }[];
  /** `traceparent` and `baggage`. */
  headers: Record<string, string>;
}

export interface Reply {
  answer?: string;
  isGuess?: boolean;
}

export interface Target {
  /** Rejects with a message for the user where the chatbot gave no good reply. */
  ask(call: Call, signal: AbortSignal): Promise<Reply>;
  /** Where the target can, sends the spans that it still holds. Resolves true if it thereby sent them all. */
  close(): Promise<boolean>;
}

/** The chatbot could not be reached at all, which says nothing of its answers. */
export class Unreachable extends Error {}
