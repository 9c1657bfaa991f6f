import { mustBeDeclined } from '../../datasets/case.js';
import { answerContext } from '../evidence/answer-context.js';
import type { Skipped, Subject } from '../metric.js';
import { rememberedFor } from '../once-per-run.js';
import { Context } from './context.js';

/** Whether the output should be a refusal. A step with a target of its own is held to that target. */
export function expectsRefusal({ expected, case: testCase }: Subject): boolean {
  return (
    testCase !== undefined &&
    expected[0]?.includes('INVALID') === true &&
    mustBeDeclined({ ...testCase, references: expected })
  );
}

export function withReferences(subject: Subject): { output: string; references: string[] } | Skipped {
  const { output, expected } = subject;
  const references = expected.filter((reference) => reference.trim() !== '');
  if (output === null) return notCaptured(subject);
  return references.length > 0 ? { output, references } : { skipped: 'There is no reference to compare with.' };
}

export function withContext(subject: Subject): { output: string; context: Context } | Skipped {
  const { output, run, step } = subject;
  if (output === null) return notCaptured(subject);
  if (output.trim() === '') return { skipped: 'The answer is empty.' };
  const context = rememberedFor(
    run,
    step ?? Context,
    () => new Context(answerContext(step ? { ...run, answerSpanId: step.spanId } : run)),
  );
  return context.texts.some((text) => /[\p{L}\p{N}]/u.test(text))
    ? { output, context }
    : { skipped: 'The trace shows no context that reached the answer.' };
}

function notCaptured({ run, step }: Pick<Subject, 'run' | 'step'>): Skipped {
  if (step) return { skipped: 'The output of the step was not captured.' };
  return { skipped: run.error ? 'The run ended in an error and gave no answer.' : 'The answer was not captured.' };
}
