import { type Attributes, context, trace } from '@opentelemetry/api';
import { NodeSDK } from '@opentelemetry/sdk-node';
import type { ReadableSpan, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { step } from 'otel-eval/instrumentation';

/** Microseconds of CPU for one call: the least of several rounds. */
export interface StepOverhead {
  /** For a retrieval of five 1 KB documents, a model call of 1 KB, and a tool call of a few bytes. */
  traced: { workload: string; handWrittenUs: number; stepUs: number; ratio: number }[];
  /** With no SDK running. */
  off: { plainUs: number; stepUs: number };
}

interface Workload {
  name: string;
  byHand(): unknown;
  byStep(): unknown;
}

const ROUNDS = 15;
const question = 'How many days of annual leave do I get?';
const passage = 'Staff get 27 days of paid leave a year, and may carry five of them over. '.repeat(14);
const documents = [1, 2, 3, 4, 5].map((rank) => ({ id: `policy-${rank}.md`, content: passage, score: 1 / rank }));

function handWritten<A, R>(
  name: string,
  before: (input: A) => Attributes,
  after: (result: R) => Attributes,
  fn: (input: A) => Promise<R>,
): (input: A) => Promise<R> {
  const tracer = trace.getTracer('by-hand');
  return (input) =>
    tracer.startActiveSpan(name, { attributes: before(input) }, async (span) => {
      try {
        const result = await fn(input);
        span.setAttributes(after(result));
        return result;
      } finally {
        span.end();
      }
    });
}

function workloads(): Workload[] {
  const kind = (name: string, operation: string): Attributes => ({
    'gen_ai.operation.name': operation,
    'otel_eval.step.kind': name,
  });
  const parts = (content: string): object[] => [{ type: 'text', content }];
  const pair = <A>(name: string, input: A, byHand: (input: A) => unknown, byStep: (input: A) => unknown): Workload => ({
    name,
    byHand: () => byHand(input),
    byStep: () => byStep(input),
  });
  const search = async (_query: string): Promise<typeof documents> => documents;
  const chat = async (_prompt: string): Promise<string> => passage;
  const lookUp = async (_input: { employee: number }): Promise<object> => ({ daysLeft: 12 });
  return [
    pair(
      'retrieval',
      question,
      handWritten(
        'search',
        (query) => Object.assign(kind('retrieval', 'retrieval'), { 'gen_ai.retrieval.query.text': query }),
        (found) => ({ 'gen_ai.retrieval.documents': JSON.stringify(found) }),
        search,
      ),
      step('search', { kind: 'retrieval' }, search),
    ),
    pair(
      'llm',
      question,
      handWritten(
        'chat',
        (prompt) =>
          Object.assign(kind('llm', 'chat'), {
            'gen_ai.input.messages': JSON.stringify([{ role: 'user', parts: parts(prompt) }]),
          }),
        (reply) => ({
          'gen_ai.output.messages': JSON.stringify([{ role: 'assistant', parts: parts(reply), finish_reason: 'stop' }]),
        }),
        chat,
      ),
      step('chat', { kind: 'llm' }, chat),
    ),
    pair(
      'tool',
      { employee: 7 },
      handWritten(
        'look-up',
        (input) =>
          Object.assign(kind('tool', 'execute_tool'), {
            'gen_ai.tool.name': 'look-up',
            'gen_ai.tool.call.arguments': JSON.stringify(input),
          }),
        (result) => ({ 'gen_ai.tool.call.result': JSON.stringify(result) }),
        lookUp,
      ),
      step('look-up', { kind: 'tool' }, lookUp),
    ),
  ];
}

/** The two take turns, so that a busy moment on the machine falls on both. */
async function leastCpuUs(calls: number, ...contenders: [() => unknown, () => unknown]): Promise<[number, number]> {
  const least: [number, number] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of [0, 1] as const) {
      const start = process.cpuUsage();
      for (let call = 0; call < calls; call++) {
        const result = contenders[index]();
        if (result instanceof Promise) await result;
      }
      const { user, system } = process.cpuUsage(start);
      least[index] = Math.min(least[index], (user + system) / calls);
    }
  }
  return least;
}

/** Spans go nowhere, so that the cost of exporting, the same for both, does not flatter the ratio. */
export async function measureStepOverhead(): Promise<StepOverhead> {
  const plain = (text: string): number => text.length;
  const wrapped = step('length', plain);
  const [plainUs, stepUs] = await leastCpuUs(
    1_000_000,
    () => plain(question),
    () => wrapped(question),
  );

  let last: ReadableSpan | undefined;
  const keepLast: SpanProcessor = {
    onStart: () => {},
    onEnd: (span) => {
      last = span;
    },
    forceFlush: async () => {},
    shutdown: async () => {},
  };
  const attributesOf = async (call: () => unknown): Promise<string> => {
    await call();
    return JSON.stringify(Object.entries(last?.attributes ?? {}).sort());
  };
  const sdk = new NodeSDK({
    spanProcessors: [keepLast],
    autoDetectResources: false,
    metricReaders: [],
    logRecordProcessors: [],
  });
  sdk.start();
  try {
    const traced: StepOverhead['traced'] = [];
    for (const { name, byHand, byStep } of workloads()) {
      if ((await attributesOf(byHand)) !== (await attributesOf(byStep))) {
        throw new Error(`The two ${name} spans differ in their attributes, so their costs cannot be compared.`);
      }
      const [handWrittenUs, stepUs] = await leastCpuUs(5000, byHand, byStep);
      traced.push({ workload: name, handWrittenUs, stepUs, ratio: stepUs / handWrittenUs });
    }
    return { traced, off: { plainUs, stepUs } };
  } finally {
    await sdk.shutdown();
    trace.disable();
    context.disable();
  }
}
