export type Scale = 'yes/no' | '1-5';

/** An output that is graded already, to show the judge where the line is. */
export interface RubricExample {
  question?: string;
  output: string;
  /** On the rubric's scale. */
  grade: number | boolean | 'yes' | 'no';
  reason?: string;
}

/** A question for the judge. Yes, or 5, is the good end. */
export interface Rubric {
  name: string;
  question: string;
  /** `yes/no` by default. */
  scale?: Scale;
  examples?: RubricExample[];
  /** 0 to 1. By default yes, or 4 of 5. */
  threshold?: number;
  /** The names of the steps whose output it grades, in place of the answer. */
  steps?: string[];
  /** What the judge sees besides the conversation and the output. Without it, the score is skipped. */
  needs?: ('reference' | 'context')[];
}
