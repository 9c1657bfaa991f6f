/** The names that each field goes by. Where a row has several, the earliest in its list counts. */
// biome-ignore format: a list reads best on few lines
const NAMES = {
  id: ['id', 'case_id', 'test_case_id', 'test_id', 'question_id', 'query_id', 'qid'],
  question: ['question', 'model_question', 'user_input', 'user_question', 'user_query', 'query', 'input', 'prompt',
    'questions'],
  turns: ['turns'],
  earlierTurns: ['earlier_turns'],
  // `answer` comes last: beside `ground_truth` it holds what some chatbot said, not what is expected.
  reference: ['reference', 'reference_answer', 'ground_truth', 'ground_truth_answer', 'expected', 'expected_answer',
    'expected_output', 'expected_response', 'target_output', 'gold_answer', 'golden_answer', 'correct_answer',
    'ideal_answer', 'ideal', 'model_answer', 'answer'],
  references: ['references', 'reference_answers', 'ground_truths', 'expected_answers', 'answers'],
  contexts: ['reference_contexts', 'expected_contexts', 'contexts', 'context'],
  documentIds: ['document_ids', 'document_id', 'doc_ids', 'doc_id', 'reference_context_ids'],
  tools: ['tools', 'expected_tools', 'reference_tool_calls'],
  steps: ['steps'],
  tags: ['tags'],
  sessionId: ['session_id'],
} as const;

export type Field = keyof typeof NAMES;

export type Column =
  | { role: 'field'; field: Field; rank: number }
  /** `steps.<name>` */
  | { role: 'step'; name: string }
  /** `tags.<name>`, or any name that means nothing else */
  | { role: 'tag'; name: string };

export function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_:*\p{Default_Ignorable_Code_Point}-]/gu, '');
}

const fields = new Map<string, Column>(
  Object.entries(NAMES).flatMap(([field, names]) =>
    names.map((name, rank): [string, Column] => [foldName(name), { role: 'field', field: field as Field, rank }]),
  ),
);

const remembered = new Map<string, Column>();

/** What a column of a table, or a key of an object, stands for. */
export function columnOf(name: string): Column {
  let column = remembered.get(name);
  if (!column) {
    column = interpret(name.trim());
    if (remembered.size < 1000) remembered.set(name, column);
  }
  return column;
}

function interpret(name: string): Column {
  const [, group, member] = /^(steps|tags)\.(.+)$/is.exec(name) ?? [];
  if (group && member) return { role: group.toLowerCase() === 'steps' ? 'step' : 'tag', name: member.trim() };
  // Exports that flatten nested rows write `inputs.question`.
  return fields.get(foldName(name.replace(/^(inputs?|outputs?|vars)\./i, ''))) ?? { role: 'tag', name };
}

export function fieldOf(name: string): Field | undefined {
  const column = columnOf(name);
  return column.role === 'field' ? column.field : undefined;
}

export function holdsQuestion(name: string): boolean {
  const field = fieldOf(name);
  return field === 'question' || field === 'turns';
}

export const QUESTION_NAMES = 'question, model_question, input, query or user_input';
