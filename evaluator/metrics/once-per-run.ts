import type { Run } from '../runs/run.js';
import type { Subject } from './metric.js';

const remembered = new WeakMap<Run, Map<unknown, unknown>>();

/** What `compute` gave for this run and key, from the first asking until the run is forgotten. */
export function rememberedFor<T>(run: Run, key: unknown, compute: () => T): T {
  let known = remembered.get(run);
  if (!known) {
    known = new Map();
    remembered.set(run, known);
  }
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as T;
}

/** The garbage collector frees what a WeakMap holds only late, after copying it twice. */
export function forget(run: Run): void {
  remembered.delete(run);
}

/** Shares work between the metrics of one run, such as one judge call that answers for several of them. */
export function oncePerRun<T>(compute: (subject: Subject) => T): (subject: Subject) => T {
  return (subject) => rememberedFor(subject.run, compute, () => compute(subject));
}

/** Likewise between the metrics of one answer, or of one step. */
export function oncePerSubject<T>(compute: (subject: Subject) => T): (subject: Subject) => T {
  const knownOf = oncePerRun(() => new Map<Subject, T>());
  return (subject) => {
    const known = knownOf(subject);
    if (!known.has(subject)) known.set(subject, compute(subject));
    return known.get(subject) as T;
  };
}
