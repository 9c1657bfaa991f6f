import type { SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { endOpenStreams } from '../calls/open-streams.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const GRACE_MS = 3000;

/** A processor that sees to the last spans, however the process ends, until it is shut down. */
export function flushAtExit(flush: () => Promise<void>, writeNow: () => void): SpanProcessor {
  let hasNewSpans = false;

  const onBeforeExit = (): void => {
    endOpenStreams();
    // A flush wakes the event loop, after which this event comes again.
    if (hasNewSpans) void flush();
    hasNewSpans = false;
  };
  const onExit = (): void => {
    endOpenStreams();
    writeNow();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    const appDecides = process.listenerCount(signal) > 0;
    if (!appDecides) endOpenStreams();
    writeNow();
    const flushed = flush();
    if (appDecides) return;
    // Listening took away the signal's default of ending the process, so send it again.
    const resend = (): void => {
      writeNow();
      process.kill(process.pid, signal);
    };
    const timer = setTimeout(resend, GRACE_MS);
    void flushed.then(() => {
      clearTimeout(timer);
      resend();
    });
  };

  process.on('beforeExit', onBeforeExit).on('exit', onExit);
  // First and once: other listeners, which may count the listeners as this one does, never see it.
  for (const signal of SIGNALS) process.prependOnceListener(signal, onSignal);

  return {
    onStart: () => {},
    onEnd: () => {
      hasNewSpans = true;
    },
    forceFlush: async () => {},
    shutdown: async () => {
      process.off('beforeExit', onBeforeExit).off('exit', onExit);
      for (const signal of SIGNALS) process.off(signal, onSignal);
    },
  };
}
