export const QUESTION_TYPES = ['single-fact', 'multi-hop', 'two-topics', 'unanswerable'] as const;

export type QuestionType = (typeof QUESTION_TYPES)[number];
