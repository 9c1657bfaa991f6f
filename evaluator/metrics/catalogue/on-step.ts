import type { Step } from '../../runs/run.js';
import { flowOf } from '../evidence/flow.js';
import type { Metric, Outcome, Subject } from '../metric.js';
import { oncePerSubject } from '../once-per-run.js';

const FELL_BACK = "(The case has no target for this step, so it is held to the answer's reference.)";

/** Metrics share their work by subject, so each has one counterpart. */
const sharedCounterpart = oncePerSubject(counterpartOf);

export function hasOwnTarget({ step, case: testCase }: Subject): boolean {
  return step !== undefined && testCase?.steps !== undefined && Object.hasOwn(testCase.steps, step.name);
}

/** Turns a measure of the answer on a step's output. */
export function onStep(measure: Metric['measure'], needs: Metric['needs']): Metric['measure'] {
  const needsReference = needs.includes('reference');
  return (given) => {
    const subject = sharedCounterpart(given);
    if (!needsReference || hasOwnTarget(subject)) return measure(subject);
    if (subject.expected.length === 0) return { skipped: 'The case has no target for this step.' };
    const noted = (outcome: Outcome): Outcome =>
      'skipped' in outcome ? outcome : { ...outcome, explanation: `${outcome.explanation} ${FELL_BACK}` };
    const outcome = measure(subject);
    return outcome instanceof Promise ? outcome.then(noted) : noted(outcome);
  };
}

function counterpartOf(subject: Subject): Subject {
  const { step, expected } = subject;
  if (!step) return subject;
  const documents = step.documents?.map(({ text, source, id }) => text || (source ?? id)).join('\n\n');
  return {
    ...subject,
    output: subject.output ?? documents ?? null,
    expected: hasOwnTarget(subject) || carriesAnswer(subject, step) ? expected : [],
  };
}

/** The answer's reference says nothing of what a router or a query's rewriting should give. */
function carriesAnswer({ run }: Subject, step: Step): boolean {
  const { writer, stageOf } = flowOf(run);
  return step === writer || stageOf.has(step) || (step.output !== null && step.output === run.answer);
}
