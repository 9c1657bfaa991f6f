import { diag } from '@opentelemetry/api';

export function report(what: string, error: unknown): void {
  diag.error(`otel-eval could not ${what}`, error);
}

/** A fault in tracing, or in a callback given to it, must never reach the app. */
export function neverThrow<T>(what: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    report(what, error);
    return undefined;
  }
}

const warned = new Set<string>();

/** For faults that lose traces or results: `diag` is silent unless the app has switched it on. */
export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= 100) return;
  warned.add(message);
  process.emitWarning(message, 'OtelEvalWarning');
}

export function messageOf(error: unknown): string {
  // A connection to `localhost` that fails over both IPv4 and IPv6 has no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
