import { fork } from 'node:child_process';
import { InputError, messageOf } from '../../../errors/input-error.js';
import type { TargetSettings } from '../run-settings.js';
import type { Order, Outcome } from './module-messages.js';
import type { Reply, Target } from './target.js';

const FLUSH_TIMEOUT_MS = 10_000;
const EXIT_GRACE_MS = 2000;

interface Host {
  order(order: Order, signal?: AbortSignal): Promise<Reply>;
  hasEnded(): boolean;
  /** Resolves once the process is gone. */
  end(): Promise<void>;
}

/** `receiver` is the address that the module's SDK is to export to, if the spans are to come that way. */
export async function moduleTarget(
  settings: TargetSettings & { module: string },
  receiver: string | undefined,
  signal?: AbortSignal,
): Promise<Target> {
  const load = { path: settings.module, name: settings.function, answer: settings.answer, startsTracing: !!receiver };
  const start = async (): Promise<Host> => {
    const started = startHost(receiver);
    await started.order({ load }, signal).catch(async (error: unknown) => {
      await started.end();
      throw signal?.aborted ? error : new InputError(messageOf(error));
    });
    return started;
  };
  let host = Promise.resolve(await start());
  return {
    async ask(call, callSignal) {
      // A crash fails the cases in flight, not those that follow.
      host = host.then((running) => (running.hasEnded() ? start() : running));
      return (await host).order({ ask: call }, callSignal);
    },
    async close() {
      const running = await host.catch(() => undefined);
      const flushed = running?.order({ flush: true }, AbortSignal.timeout(FLUSH_TIMEOUT_MS));
      const isFlushed = await flushed?.then(() => true).catch(() => false);
      await running?.end();
      return isFlushed ?? false;
    },
  };
}

function startHost(receiver: string | undefined): Host {
  const exportHere = receiver && {
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${receiver}/v1/traces`,
    OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf',
    OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: `${receiver}/v1/logs`,
    OTEL_EXPORTER_OTLP_LOGS_PROTOCOL: 'http/protobuf',
  };
  // What the module prints goes to standard error, since standard output is the command's result.
  const child = fork(new URL('./module-host.js', import.meta.url), {
    // LangChain.js runs callbacks from one queue unless told not to, which puts one call's spans in another's trace.
    env: { LANGCHAIN_CALLBACKS_BACKGROUND: 'false', ...process.env, ...exportHere },
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let lastId = 0;
  child.on('message', ({ id, ...outcome }: Outcome & { id: number }) => waiting.get(id)?.(outcome));
  // A module that is stuck in a loop never hears that it is to end, or that otel-eval has.
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = new Promise((resolve) => child.once('exit', resolve));
  child.on('exit', (status, signal) => {
    process.off('exit', kill);
    for (const settle of waiting.values())
      settle({ error: `The module ended its process (${signal ?? `status ${status}`}).` });
  });
  return {
    order: (order, signal) =>
      new Promise((resolve, reject) => {
        const id = ++lastId;
        const abort = (): void => settle({ error: messageOf(signal?.reason) });
        const settle = (outcome: Outcome): void => {
          waiting.delete(id);
          signal?.removeEventListener('abort', abort);
          if ('reply' in outcome) resolve(outcome.reply);
          else reject(new Error(outcome.error));
        };
        waiting.set(id, settle);
        signal?.addEventListener('abort', abort);
        if (signal?.aborted) abort();
        else child.send({ id, ...order }, (error) => error && settle({ error: 'The module ended its process.' }));
      }),
    hasEnded: () => !child.connected,
    async end() {
      if (child.connected) child.disconnect();
      const timer = setTimeout(kill, EXIT_GRACE_MS);
      await exited;
      clearTimeout(timer);
    },
  };
}
