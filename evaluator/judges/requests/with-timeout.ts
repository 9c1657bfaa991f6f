import { NO_TIMEOUT_MS, type Send } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';

/** The time covers the response's body too; the SDKs' own time-outs may end with its headers. */
export function withTimeout(send: Send, seconds: number): Send {
  return async (request, signal) => {
    signal.throwIfAborted();
    const attempt = new AbortController();
    const cancel = (): void => attempt.abort(signal.reason);
    const timer = setTimeout(
      () => attempt.abort(new RequestFailure('transient', `it timed out after ${seconds} s (judge.timeoutSeconds)`)),
      Math.min(NO_TIMEOUT_MS, seconds * 1000),
    );
    signal.addEventListener('abort', cancel);
    try {
      return await send(request, attempt.signal);
    } catch (error) {
      throw attempt.signal.aborted ? attempt.signal.reason : error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    }
  };
}
