/** For an app with attributes of its own. What is named here is tried before any dialect. */
export interface AttributeMapping {
  /** The attribute that holds a step's input, or several to try in order. */
  input?: string | string[];
  output?: string | string[];
  sessionId?: string | string[];
  /** The name of the span whose input is the question. */
  questionSpan?: string;
  /** The name of the span whose output is the answer. */
  answerSpan?: string;
}

export function attributeNames(names: string | string[] | undefined): string[] {
  return typeof names === 'string' ? [names] : (names ?? []);
}
