/** A question that the configuration puts to people. Its labels carry `name` as their metric. */
export interface ReviewQuestion {
  name: string;
  question: string;
  /** Yes is a pass. Where it is absent, people may use either. */
  scale?: 'yes/no' | '1-5';
  /** The name of the step that it is about. Where it is absent, the question is about the answer. */
  step?: string;
}
