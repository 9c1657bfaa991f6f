// The program that hosts the user's module. In a process of its own, the module cannot end, block or trace otel-eval.
import { trace } from '@opentelemetry/api';
import type * as Instrumentation from '../../../../instrumentation/index.js';
import { messageOf } from '../../../errors/input-error.js';
import { moduleLoader } from '../../../metrics/module-loader.js';
import { answerIn, usualAnswer } from './answer-in.js';
import type { Order, Outcome } from './module-messages.js';
import type { Call, Reply } from './target.js';

type Chatbot = (question: string, context: Omit<Call, 'question'>) => unknown;
type Provider = { getDelegate?(): Provider; forceFlush?(): Promise<void>; shutdown?(): Promise<void> };

let ask: ((call: Call) => Promise<Reply>) | undefined;

/** The SDK's own provider, if one is registered. */
function provider(): Provider {
  const registered = trace.getTracerProvider() as Provider;
  return registered.getDelegate?.() ?? registered;
}

/** Some instrumentations record messages as logs. The logs API is no dependency of ours, but its global is known. */
function loggerProvider(): Provider {
  return Reflect.get(globalThis, Symbol.for('io.opentelemetry.js.api.logs'))?.(1) ?? {};
}

/** A flush alone does not wait for the batch that is already on its way. */
async function drain(sdk: Provider): Promise<void> {
  await sdk.forceFlush?.();
  await sdk.shutdown?.();
}

async function load({ path, name, answer, startsTracing }: Extract<Order, { load: unknown }>['load']): Promise<void> {
  const loader = await moduleLoader(path, async () => ({
    'otel-eval/instrumentation': await import('../../../../instrumentation/index.js'),
  }));
  const instrumentation = await loader.import<typeof Instrumentation>('otel-eval/instrumentation');
  // No caller but otel-eval can reach a module, so nothing has to be opted into.
  instrumentation.configure({ paramsFromRequests: true });
  const chatbot = functionIn(await loader.load(), name, path);
  if (startsTracing && !provider().forceFlush) instrumentation.startTracing();
  ask = ({ question, ...context }) =>
    instrumentation.withRequest(context.headers, async () => replyOf(await chatbot(question, context), answer));
}

function functionIn(exported: object, name: string | undefined, path: string): Chatbot {
  const ofCommonJs = 'default' in exported && typeof exported.default === 'object' ? exported.default : undefined;
  const functions = new Map(
    Object.entries({ ...ofCommonJs, ...exported }).filter(([, value]) => typeof value === 'function'),
  );
  const found = functions.get(name ?? (functions.size === 1 ? [...functions.keys()][0] : undefined) ?? 'default');
  if (found) return found as Chatbot;
  const choice =
    functions.size > 0 ? `Set target.function to one of: ${[...functions.keys()].join(', ')}.` : 'Export one.';
  throw new Error(`${path} exports no ${name === undefined ? 'default function' : `function "${name}"`}. ${choice}`);
}

async function replyOf(result: unknown, path: string | undefined): Promise<Reply> {
  if (typeof result === 'string') return { answer: result };
  if (typeof result !== 'object' || result === null || !(Symbol.asyncIterator in result)) return answerIn(result, path);
  const decoder = new TextDecoder();
  let answer: string | undefined;
  for await (const chunk of result as AsyncIterable<unknown>) {
    const text = chunk instanceof Uint8Array ? decoder.decode(chunk, { stream: true }) : usualAnswer(chunk);
    if (text !== undefined) answer = (answer ?? '') + text;
  }
  return { answer };
}

async function obey(order: Order): Promise<Reply> {
  if ('load' in order) await load(order.load);
  else if ('flush' in order) await Promise.all([provider(), loggerProvider()].map(drain));
  else if (ask) return ask(order.ask);
  return {};
}

process.on('message', async ({ id, ...order }: Order & { id: number }) => {
  const outcome: Outcome = await obey(order).then(
    (reply) => ({ reply }),
    (error: unknown) => ({ error: messageOf(error) }),
  );
  process.send?.({ id, ...outcome });
});
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group, but it is for otel-eval to wind up.
process.on('SIGINT', () => {});
