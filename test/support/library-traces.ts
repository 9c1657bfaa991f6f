import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import type { Span } from '../../evaluator/spans/span.js';

const QUESTION = 'When does the reading room close?';
const FACT = 'The reading room closes at nine in the evening.';

export const libraryDataset = `${JSON.stringify({ question: QUESTION, reference: FACT })}\n`;

const messages = (role: string, content: string) => JSON.stringify([{ role, parts: [{ type: 'text', content }] }]);

/** A run of a library's help desk: an agent, a retrieval and a model call. Where it fails, retrieval is the cause. */
export function libraryTrace(
  number: number,
  { fails = false, startMs = 1_760_000_000_000, service = 'library', session = `visit-${number}` } = {},
): Span[] {
  const passage = fails ? 'Bicycles are parked behind the annexe.' : FACT;
  const id = (part: number) => (number * 16 + part).toString(16).padStart(16, '0');
  const span = (part: number, name: string, fromMs: number, toMs: number, attributes: Span['attributes']): Span => ({
    traceId: `c0ffee${number.toString(16).padStart(26, '0')}`,
    spanId: id(part),
    ...(part > 1 && { parentSpanId: id(1) }),
    name,
    kind: 1,
    startNs: BigInt(startMs + fromMs) * 1_000_000n + 123n,
    endNs: BigInt(startMs + toMs) * 1_000_000n + 456n,
    status: { code: 'unset' },
    attributes,
    events: [],
    links: [],
    resource: { 'service.name': service, 'host.name': 'desk' },
    scope: { name: 'library' },
  });
  const exchange = {
    'gen_ai.input.messages': messages('user', QUESTION),
    'gen_ai.output.messages': messages('assistant', passage),
  };
  return [
    span(1, 'help desk', 0, 50, { 'gen_ai.operation.name': 'invoke_agent', 'session.id': session, ...exchange }),
    span(2, 'look up', 1, 10, {
      'gen_ai.operation.name': 'retrieval',
      'gen_ai.retrieval.query.text': QUESTION,
      'gen_ai.retrieval.documents': JSON.stringify([{ id: 'notice', content: passage }]),
    }),
    span(3, 'reply', 11, 49, { 'gen_ai.operation.name': 'chat', 'gen_ai.response.id': `reply-${number}`, ...exchange }),
  ];
}

export const otlpLine = (spans: Span[]) => `${JSON.stringify(encodeOtlpJson(spans))}\n`;

/** Two runs, of which the second fails, and their dataset. */
export const libraryFiles = {
  'traces.jsonl': otlpLine(libraryTrace(1)) + otlpLine(libraryTrace(2, { fails: true })),
  'cases.jsonl': libraryDataset,
};

export const SCORE_LIBRARY = ['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'out'];
