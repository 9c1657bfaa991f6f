import { createHash } from 'node:crypto';

const hex = (text: string, length: number) => createHash('sha256').update(text).digest('hex').slice(0, length);
const EPOCH_MS = 1_760_000_000_000;

const anyValue = (value) => {
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'number') return Number.isInteger(value) ? { intValue: String(value) } : { doubleValue: value };
  return { stringValue: typeof value === 'string' ? value : JSON.stringify(value) };
};

/** A span in OTLP JSON. Traces and spans go by any name, and times are milliseconds into the test. */
export function otlpSpan({ trace, name, id = name, parent, from = 0, to = from + 10, attributes = {}, error }) {
  return {
    traceId: hex(trace, 32),
    spanId: hex(`${trace}/${id}`, 16),
    parentSpanId: parent && hex(`${trace}/${parent}`, 16),
    name,
    kind: 1,
    startTimeUnixNano: `${EPOCH_MS + from}000000`,
    endTimeUnixNano: `${EPOCH_MS + to}000000`,
    status: error ? { code: 2, message: error } : {},
    attributes: Object.entries(attributes)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => ({ key, value: anyValue(value) })),
  };
}

export const otlpLine = (spans) => `${JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans }] }] })}\n`;

export const messages = (role: string, content: string) => [{ role, parts: [{ type: 'text', content }] }];

export const LIBRARY = {
  hours: { id: 'hours.md', content: 'The library opens at 9 on weekdays and closes at 18.' },
  fines: { id: 'fines.md', content: 'A late book costs 30 cents for each overdue day.' },
  rooms: { id: 'rooms.md', content: 'Study rooms are booked at the front desk.' },
};

export const CASES = {
  hours: { id: 'hours', question: 'When does the library open?', reference: 'The library opens at 9 on weekdays.' },
  fines: { id: 'fines', question: 'What does a late book cost?', reference: LIBRARY.fines.content },
  rooms: { id: 'rooms', question: 'How do I get a study room?', reference: LIBRARY.rooms.content },
};

export const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** One turn of a search, rerank and write pipeline, with standard GenAI attributes only. It takes 100 ms. */
export function ragTrace({
  trace,
  question,
  kept,
  found = Object.values(LIBRARY),
  answer = kept[0]?.content,
  session,
  from = 0,
  attributes = {},
}) {
  const span = (name, start, end, own) =>
    otlpSpan({
      trace,
      name,
      parent: name === 'chat' ? undefined : 'chat',
      from: from + start,
      to: from + end,
      attributes: own,
    });
  const prompt = `${kept.map((document) => document.content).join('\n')}\n\n${question}`;
  const usage = { 'gen_ai.usage.input_tokens': 40, 'gen_ai.usage.output_tokens': 10 };
  return [
    span('chat', 0, 100, {
      'gen_ai.operation.name': 'invoke_agent',
      'session.id': session,
      'gen_ai.input.messages': messages('user', question),
      'gen_ai.output.messages': messages('assistant', answer),
      ...usage,
      ...attributes,
    }),
    span('search', 5, 25, {
      'gen_ai.operation.name': 'retrieval',
      'gen_ai.retrieval.query.text': question,
      'gen_ai.retrieval.documents': found,
    }),
    span('rerank', 25, 35, { 'gen_ai.operation.name': 'rerank', 'gen_ai.retrieval.documents': kept }),
    span('write', 35, 95, {
      'gen_ai.operation.name': 'chat',
      'gen_ai.input.messages': messages('user', prompt),
      'gen_ai.output.messages': messages('assistant', answer),
      ...usage,
    }),
  ];
}

/** Two right answers, and one whose document the reranker dropped. */
export const threeRuns = () => [
  ...ragTrace({ trace: 'a', session: 'one', question: CASES.hours.question, kept: [LIBRARY.hours] }),
  ...ragTrace({ trace: 'b', session: 'two', question: CASES.fines.question, kept: [LIBRARY.rooms], from: 1000 }),
  ...ragTrace({ trace: 'c', session: 'three', question: CASES.rooms.question, kept: [LIBRARY.rooms], from: 2000 }),
];

export const threeRunFiles = () => ({
  'traces.jsonl': otlpLine(threeRuns()),
  'cases.jsonl': jsonLines(Object.values(CASES)),
});
