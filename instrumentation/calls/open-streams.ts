import type { StreamObserver } from './follow-stream.js';

const open = new Set<StreamObserver>();
const collected = new FinalizationRegistry<StreamObserver>((observer) => observer.end('abandoned'));

/** An observer that hears of one ending only, and hears of it even if the app drops the stream unread. */
export function endingOnce(stream: object, observer: StreamObserver): StreamObserver {
  const once = guarded(observer);
  open.add(once);
  collected.register(stream, once, once);
  return once;
}

/** Apart from `endingOnce`, so that these closures cannot keep the stream alive. */
function guarded(observer: StreamObserver): StreamObserver {
  const close = (): boolean => {
    collected.unregister(once);
    return open.delete(once);
  };
  const once: StreamObserver = {
    chunk: (value) => open.has(once) && observer.chunk(value),
    end: (ending) => close() && observer.end(ending),
    fail: (error) => close() && observer.fail(error),
  };
  return once;
}

export function endOpenStreams(): void {
  for (const observer of open) observer.end('abandoned');
}
