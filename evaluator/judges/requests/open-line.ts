import { setMaxListeners } from 'node:events';
import { InputError } from '../../errors/input-error.js';
import type { Prices } from '../judge-settings.js';
import { embeddingsOf, type Model, requireKey } from '../providers/find-model.js';
import type { ModelReply, ModelRequest, Send } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import type { Limiter } from './limiter.js';
import { BudgetSpentError, type Meter } from './meter.js';
import { withFallbacks } from './with-fallbacks.js';
import { withRetries } from './with-retries.js';
import { withTimeout } from './with-timeout.js';
import { withoutSecrets } from './without-secrets.js';

/** The way to a model, through every layer that handles a request. */
export interface Line {
  send(request: ModelRequest): Promise<ModelReply>;
}

/** The lines of one scoring share the limiter and the meter, and what stops one stops all. */
export interface Lines {
  open(model: Model, options?: { prices?: Prices; forEmbeddings?: boolean }): Promise<Line>;
  stopped: AbortSignal;
}

interface Options {
  timeoutSeconds: number;
  retries: number;
  limiter: Limiter;
  meter: Meter;
  signal?: AbortSignal;
  warn(message: string): void;
}

export function openLines(options: Options): Lines {
  const stop = new AbortController();
  const cancel = new AbortController();
  const orInterrupted = ({ signal }: AbortController): AbortSignal => {
    const either = AbortSignal.any(options.signal ? [signal, options.signal] : [signal]);
    setMaxListeners(0, either);
    return either;
  };
  // A spent budget ends only the waiting: the requests in flight are paid for, and their replies are kept.
  const endsWaiting = orInterrupted(stop);
  const endsRequests = orInterrupted(cancel);

  function stopIfFinal(error: unknown, model: Model): never {
    const reason = error instanceof RequestFailure ? (mistakeBehind(error, model) ?? error) : error;
    if (reason instanceof InputError || reason instanceof BudgetSpentError) stop.abort(reason);
    if (reason instanceof InputError) cancel.abort(reason);
    throw reason;
  }

  const open: Lines['open'] = async (model, { prices, forEmbeddings = false } = {}) => {
    const stopOn = (error: unknown): never => stopIfFinal(error, model);
    const provider = await connect(model, forEmbeddings).catch(stopOn);
    const timed = withTimeout(withoutSecrets(provider, model.secrets), options.timeoutSeconds);
    const metered = options.meter.metered(timed, prices);
    // Inside the limiter, so that the stop comes before the next request is let through.
    const stopping: Send = async (request) => {
      endsWaiting.throwIfAborted();
      return metered(request, endsRequests).catch(stopOn);
    };
    const send = withFallbacks(withRetries(stopping, options), forEmbeddings ? [] : model.provider.extras);
    return { send: (request) => send(request, endsWaiting) };
  };
  return { open, stopped: stop.signal };
}

async function connect(model: Model, forEmbeddings: boolean): Promise<Send> {
  requireKey(model);
  return (forEmbeddings ? embeddingsOf(model) : model.provider.connect)(model.connection);
}

function mistakeBehind(
  { kind, message }: RequestFailure,
  { name, keySource, connection }: Model,
): InputError | undefined {
  const address = connection.baseUrl === undefined ? undefined : new URL(connection.baseUrl);
  const server = address ? ` and the base URL, ${address.origin}${address.pathname}` : '';
  switch (kind) {
    case 'key':
      return new InputError(`The judge ${name} was refused access. Check ${keySource}.\n${message}`);
    case 'model':
      return new InputError(`The judge ${name} was not found. Check the model's name${server}.\n${message}`);
    case 'quota':
      return new InputError(`The judge ${name} has no quota left. Add credit or wait, then score again.\n${message}`);
    default:
      return undefined;
  }
}
