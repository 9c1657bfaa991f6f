import { refusalIn } from '../../text/refusal.js';
import { quote } from '../evidence/wording.js';
import type { Metric } from '../metric.js';
import { measureDeclining } from './correctness.js';
import { expectsRefusal, withReferences } from './inputs.js';
import { PASS_MARK } from './model.js';

export const refusalCorrectness: Metric = {
  name: 'refusal_correctness',
  description: 'Whether a question whose reference is INVALID was declined, and an answerable one was not.',
  target: 'answer',
  needs: ['reference'],
  threshold: PASS_MARK,
  measure(subject) {
    const inputs = withReferences(subject);
    if ('skipped' in inputs) return inputs;
    const { output, references } = inputs;
    if (expectsRefusal(subject)) return measureDeclining(output);
    const refusal = refusalIn(output);
    if (refusal === undefined) return { value: 1, explanation: 'The question has an answer, and was not declined.' };
    if (references.some(refusalIn))
      return { value: 1, explanation: `Declined, as the reference does: ${quote(refusal)}` };
    return { value: 0, explanation: `The question has an answer, and was declined: ${quote(refusal)}` };
  },
};
