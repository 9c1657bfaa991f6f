import type { Attributes, Span } from '../../evaluator/spans/span.js';

interface Passage {
  id: string;
  content: string;
}

/** Retrieval stages in order, a wrong answer, and the stage that lost the evidence, or `write`. */
export interface Row {
  question: string;
  reference: string;
  stages: { name: string; docs: Passage[] }[];
  answer: string;
  culprit: string;
}

interface Traced {
  name: string;
  attributes: Attributes;
  /** It starts with the step before it. */
  parallel?: boolean;
}

const json = JSON.stringify;
const message = (role: string, content: string): unknown => ({ role, parts: [{ type: 'text', content }] });

function promptOf({ question, stages }: Row): string {
  const passages = (stages.at(-1)?.docs ?? []).map(({ content }, index) => `[${index + 1}] ${content}`);
  return `Context:\n${passages.join('\n\n')}\n\nQuestion: ${question}`;
}

function retrieval(name: string, row: Row, documents: Partial<Passage>[]): Traced {
  return {
    name,
    attributes: {
      'gen_ai.operation.name': 'retrieval',
      'gen_ai.retrieval.query.text': row.question,
      'gen_ai.retrieval.documents': json(documents),
    },
  };
}

function write(row: Row, prompt = row.question): Traced {
  return {
    name: 'write',
    attributes: {
      'gen_ai.operation.name': 'chat',
      'gen_ai.system_instructions': json([{ type: 'text', content: 'You are a helpful assistant.' }]),
      'gen_ai.input.messages': json([message('user', prompt)]),
      'gen_ai.output.messages': json([message('assistant', row.answer)]),
    },
  };
}

const stagesOf = (row: Row): Traced[] => row.stages.map(({ name, docs }) => retrieval(name, row, docs));

function flattened(prefix: string, documents: Passage[]): Attributes {
  return Object.fromEntries(
    documents.flatMap(({ id, content }, index) => [
      [`${prefix}.${index}.document.id`, id],
      [`${prefix}.${index}.document.content`, content],
    ]),
  );
}

function openInference(row: Row): Traced[] {
  const stages = row.stages.map(({ name, docs }, index): Traced => {
    const received = row.stages[index - 1]?.docs;
    const attributes = received
      ? { ...flattened('reranker.input_documents', received), ...flattened('reranker.output_documents', docs) }
      : { 'input.value': row.question, ...flattened('retrieval.documents', docs) };
    return { name, attributes: { 'openinference.span.kind': received ? 'RERANKER' : 'RETRIEVER', ...attributes } };
  });
  const attributes = {
    'openinference.span.kind': 'LLM',
    'llm.input_messages.0.message.role': 'user',
    'llm.input_messages.0.message.content': promptOf(row),
    'llm.output_messages.0.message.role': 'assistant',
    'llm.output_messages.0.message.content': row.answer,
  };
  return [...stages, { name: 'write', attributes }];
}

/** A stand-in for rewording, which takes a model: one word in four is replaced by one that matches nothing. */
function reworded({ id, content }: Passage): Passage {
  const words = content.split(/\s+/);
  return { id, content: words.map((word, index) => (index % 4 === 3 && !/\d/.test(word) ? 'thing' : word)).join(' ') };
}

/** Ways to trace one row. The first is the headline figure. */
export const TRACINGS: Record<string, (row: Row) => Traced[]> = {
  'outputs and prompt': (row) => [...stagesOf(row), write(row, promptOf(row))],
  'outputs only': (row) => [...stagesOf(row), write(row)],
  'OpenInference, with inputs': openInference,
  'ids only after the search': (row) => [
    ...row.stages.map(({ name, docs }, index) =>
      retrieval(name, row, index === 0 ? docs : docs.map(({ id }) => ({ id }))),
    ),
    write(row),
  ],
  'text with no ids': (row) => [
    ...row.stages.map(({ name, docs }) =>
      retrieval(
        name,
        row,
        docs.map(({ content }) => ({ content })),
      ),
    ),
    write(row),
  ],
  'a prompt builder': (row) => [
    ...stagesOf(row),
    { name: 'build', attributes: { 'otel_eval.step.kind': 'chain', 'otel_eval.output': promptOf(row) } },
    write(row),
  ],
  'plain functions that return text': (row) => [
    ...row.stages.map(({ name, docs }) => ({
      name,
      attributes: {
        'otel_eval.step.kind': 'chain',
        'otel_eval.output': docs.map(({ content }) => content).join('\n\n'),
      },
    })),
    write(row),
  ],
  'two searches side by side': (row) => {
    const { name = '', docs = [] } = row.stages[0] ?? {};
    const half = (side: number): Traced =>
      retrieval(
        name,
        row,
        docs.filter((_, index) => index % 2 === side),
      );
    return [half(0), { ...half(1), parallel: true }, ...stagesOf(row).slice(1), write(row)];
  },
  'text altered after the search': (row) => [
    ...row.stages.map(({ name, docs }, index) => retrieval(name, row, index === 0 ? docs : docs.map(reworded))),
    write(row),
  ],
};

const START_NS = 1_760_000_000_000_000_000n;
const STEP_NS = 50_000_000n;

/** One trace: a root span that holds the question and the answer, and a child for each step. */
export function spansOf(row: Row, caseId: string, traceNumber: number, steps: Traced[]): Span[] {
  const span = (number: number, { name, attributes }: Traced, from: number, to: number): Span => ({
    traceId: traceNumber.toString(16).padStart(32, '0'),
    spanId: (traceNumber * 256 + number).toString(16).padStart(16, '0'),
    name,
    kind: 1,
    startNs: START_NS + BigInt(from) * STEP_NS,
    endNs: START_NS + BigInt(to) * STEP_NS,
    status: { code: 'ok' },
    attributes,
    events: [],
    links: [],
    resource: {},
    scope: { name: 'root-cause' },
  });
  const attributes = {
    'gen_ai.operation.name': 'invoke_workflow',
    'otel_eval.case.id': caseId,
    'gen_ai.input.messages': json([message('user', row.question)]),
    'gen_ai.output.messages': json([message('assistant', row.answer)]),
  };
  const root = span(0, { name: 'assistant', attributes }, 0, steps.length + 2);
  const children = steps.map((step, index) => {
    const from = step.parallel ? index : index + 1;
    return { ...span(index + 1, step, from, from + 1), parentSpanId: root.spanId };
  });
  return [root, ...children];
}
