import { randomBytes, randomUUID } from 'node:crypto';
import { InputError, messageOf } from '../../errors/input-error.js';
import type { Request } from '../../runs/requests/request-span.js';
import { OWN } from '../../spans/own-attributes.js';
import { type Call, type Reply, type Target, Unreachable } from './targets/target.js';
import { percentEncoded } from './targets/template.js';
import type { Trial } from './trials.js';

export interface Conversation {
  /** Ends with the case's question, or with the turn that failed. */
  requests: Request[];
  wasUnreachable?: boolean;
}

interface Limits {
  timeoutSeconds: number;
  /** Resolves when the next request may be sent. */
  turn(): Promise<void>;
  signal?: AbortSignal;
}

/** Holds one trial's conversation in a fresh session. A request that fails is part of the result. */
export async function converse(
  trial: Trial,
  target: Target,
  { timeoutSeconds, turn, signal }: Limits,
): Promise<Conversation> {
  const { turns, ...labels } = trial;
  const sessionId = randomUUID();
  const requests: Request[] = [];
  const messages: Call['messages'] = [];
  for (const question of turns) {
    await turn();
    const ids = { traceId: randomBytes(16).toString('hex'), spanId: randomBytes(8).toString('hex') };
    const headers = { traceparent: `00-${ids.traceId}-${ids.spanId}-01`, baggage: baggageOf(trial, sessionId) };
    messages.push({ role: 'user', content: question });

    const timeout = AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000));
    const [startNs, started] = [BigInt(Date.now()) * 1_000_000n, process.hrtime.bigint()];
    const record = (outcome: Reply | { error: string }): void => {
      const endNs = startNs + process.hrtime.bigint() - started;
      requests.push({ ...ids, ...labels, sessionId, question, startNs, endNs, ...outcome });
    };
    try {
      const call = { ...labels, sessionId, question, messages: [...messages], headers };
      const reply = await target.ask(call, signal ? AbortSignal.any([signal, timeout]) : timeout);
      record(reply);
      messages.push({ role: 'assistant', content: reply.answer ?? '' });
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      record({
        error: timeout.aborted ? `No reply within ${timeoutSeconds} s (target.timeoutSeconds).` : messageOf(error),
      });
      return { requests, wasUnreachable: error instanceof Unreachable };
    }
  }
  return { requests };
}

function baggageOf({ caseId, replica, parameters }: Trial, sessionId: string): string {
  const entries = [
    ['session.id', sessionId],
    [OWN.caseId, caseId],
    [OWN.replica, replica],
    ...Object.entries(parameters).map(([name, value]) => [OWN.parameterPrefix + name, value]),
  ];
  return entries
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${percentEncoded(String(value))}`)
    .join(',');
}
