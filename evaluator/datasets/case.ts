import type { AttributeValue } from '../spans/span.js';

export interface ExpectedTool {
  name: string;
  arguments?: AttributeValue;
}

/** One row of a dataset: a question and what is expected. */
export interface Case {
  /** As given, or derived from the question, so that it survives reordering the file. */
  id: string;
  question: string;
  /** Acceptable answers; any one of them is enough. */
  references: string[];
  /** The passages that the answer should rest on. */
  contexts?: string[];
  documentIds?: string[];
  tools?: ExpectedTool[];
  /** A step's name to its expected output. */
  steps?: Record<string, string>;
  /** A bare tag, as in `tags: [smoke]`, has the empty string as its value. */
  tags: Record<string, string>;
  sessionId?: string;
  /** What the user says before `question`, in a case of several turns. */
  earlierTurns?: string[];
}

/** The reference `INVALID` marks a question that the chatbot must decline. */
export function mustBeDeclined(testCase: Case | undefined): boolean {
  return testCase?.references.length === 1 && testCase.references[0]?.trim() === 'INVALID';
}
