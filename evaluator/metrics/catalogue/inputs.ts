import { expectsRefusal, withReferences } from '../builtin/inputs.js';
import type { Measurement, Outcome, Skipped, Subject } from '../metric.js';

/** The output and the texts that it should be like. `INVALID` is no such text. */
export function textsToCompare(subject: Subject): { output: string; references: string[] } | Skipped {
  if (!expectsRefusal(subject)) return withReferences(subject);
  return { skipped: 'The question should be declined, so there is no text to compare with.' };
}

/** Any one reference is enough. */
export function bestOf(outcomes: Outcome[]): Outcome {
  const measured = outcomes.filter((outcome): outcome is Measurement => 'value' in outcome);
  return measured.toSorted((a, b) => b.value - a.value)[0] ?? (outcomes[0] as Outcome);
}
