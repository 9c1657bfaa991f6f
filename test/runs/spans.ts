import { buildRuns } from '../../evaluator/runs/build-runs.js';
import type { Span } from '../../evaluator/spans/span.js';

interface Options {
  id?: string;
  parent?: string;
  trace?: string;
  /** Start and end, in milliseconds. */
  at?: [number, number];
  error?: string;
  scope?: string;
  events?: { name: string; attributes?: object; body?: unknown }[];
}

const nanoseconds = (ms: number) => 1_760_000_000_000_000_000n + BigInt(Math.round(ms * 1e6));
const encoded = (attributes: object = {}) =>
  Object.fromEntries(
    Object.entries(attributes)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key, typeof value === 'object' ? JSON.stringify(value) : value]),
  );

/** A span whose id is its name. Objects among the attributes become JSON. */
export const span = (name: string, attributes: object = {}, options: Options = {}) => ({
  name,
  attributes,
  ...options,
});

/** Spans with no times follow one another, but a parent lasts throughout. */
export function toSpans(drafts: ReturnType<typeof span>[]): Span[] {
  const parents = new Set(drafts.map(({ parent }) => parent));
  return drafts.map(
    ({ name, attributes, id = name, parent, trace = 'trace', at, error, scope = '', events = [] }, index) => {
      const [from, to] = at ?? [index * 10, parents.has(id) ? drafts.length * 20 - index : index * 10 + 9];
      return {
        traceId: trace,
        spanId: id,
        parentSpanId: parent,
        name,
        kind: 1,
        startNs: nanoseconds(from),
        endNs: nanoseconds(to),
        status: error ? { code: 'error', message: error } : { code: 'unset' },
        attributes: encoded(attributes),
        events: events.map((event) => ({ ...event, attributes: encoded(event.attributes), timeNs: nanoseconds(from) })),
        links: [],
        resource: {},
        scope: { name: scope },
      };
    },
  );
}

export const runsOf = (drafts, mapping?) => buildRuns({ sessionId: 'session', spans: toSpans(drafts) }, mapping);

export function runOf(drafts, mapping?) {
  const runs = runsOf(drafts, mapping);
  if (runs.length !== 1) throw new Error(`Expected one run, got ${runs.length}`);
  return runs[0];
}

export const QUESTION = 'When do the bees swarm?';
export const ANSWER = 'Bees swarm in May.';
export const SWARMS = { id: 'swarms.md', content: 'Bees swarm in May, when the hive is full.' };
export const HONEY = { id: 'honey.md', content: 'Honey is taken off in August.' };
export const WINTER = { id: 'winter.md', content: 'A colony needs 18 kg of stores for the winter.' };

export const message = (role: string, content: string) => ({ role, parts: [{ type: 'text', content }] });

/** The standard attributes of a model's call. A string stands for one message. */
export const chat = (input?: string | object[], output?: string | object[], more: object = {}) => ({
  'gen_ai.operation.name': 'chat',
  'gen_ai.input.messages': typeof input === 'string' ? [message('user', input)] : input,
  'gen_ai.output.messages': typeof output === 'string' ? [message('assistant', output)] : output,
  ...more,
});

export const agent = (input?: string | object[], output?: string, more: object = {}) =>
  chat(input, output, { 'gen_ai.operation.name': 'invoke_agent', ...more });

export const callFor = (name: string, args: object, id = 'call') => [
  { role: 'assistant', parts: [{ type: 'tool_call', id, name, arguments: args }] },
];

export const tool = (name: string, args?: object, result?: unknown) => ({
  'gen_ai.operation.name': 'execute_tool',
  'gen_ai.tool.name': name,
  'gen_ai.tool.call.id': 'call',
  'gen_ai.tool.call.arguments': args,
  'gen_ai.tool.call.result': result,
});

export const retrieval = (query: string | undefined, documents?: unknown[]) => ({
  'gen_ai.operation.name': 'retrieval',
  'gen_ai.retrieval.query.text': query,
  'gen_ai.retrieval.documents': documents,
});

/** A function of unknown kind, with its argument and its result. */
export const plain = (input: unknown, output: unknown) => ({
  'otel_eval.input': { args: [input], kwargs: {} },
  'otel_eval.output': JSON.stringify(output),
});

export const tokens = (input: number, output: number) => ({
  'gen_ai.usage.input_tokens': input,
  'gen_ai.usage.output_tokens': output,
});
