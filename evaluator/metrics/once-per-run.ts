import type { Run } from '../runs/run.js';
import type { Subject } from './metric.js';

/** Shares work between the metrics of one run, such as one judge call that answers for several of them. */
export function oncePerRun<T>(compute: (subject: Subject) => T): (subject: Subject) => T {
  const computed = new WeakMap<Run, T>();
  return (subject) => {
    if (!computed.has(subject.run)) computed.set(subject.run, compute(subject));
    return computed.get(subject.run) as T;
  };
}
