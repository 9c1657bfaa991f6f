import { flowOf } from '../metrics/evidence/flow.js';
import { because, quote } from '../metrics/evidence/wording.js';
import type { Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { coverage, HOLDS_FACT } from '../text/coverage.js';
import { blame, type Failure, type RootCause } from './root-cause.js';

/** The first step whose output misses the target that the case sets for it, up to the given one: later steps are its victims. */
export function missedTarget({ subject, stepScores }: Failure, upTo?: Step): RootCause | undefined {
  const targets = new Map(Object.entries(subject.case?.steps ?? {}));
  if (targets.size === 0) return undefined;
  const { tree, writer } = flowOf(subject.run);
  const meets = (step: Step, target: string): boolean => {
    const scored = stepScores
      .get(step.spanId)
      ?.find((score) => score.metric === 'correctness' && score.passed !== null);
    const names = step.documents?.map(({ id, source }) => `${id ?? ''} ${source ?? ''}`).join('\n') ?? '';
    const holds = (text: string): boolean => coverage(analyse(target), analyse(text)) >= HOLDS_FACT;
    return (scored?.passed ?? holds(step.output ?? '')) || (names !== '' && holds(names));
  };
  // The writer's own miss is the failure to be explained, not its cause.
  const measured = tree.finished
    .slice(0, upTo && tree.position(upTo) + 1)
    .filter(
      (step) =>
        targets.has(step.name) &&
        step.output !== null &&
        !step.truncated &&
        !(writer && (step === writer || tree.encloses(step, writer))),
    );
  const met = new Set(measured.filter((step) => meets(step, targets.get(step.name) ?? '')).map((step) => step.name));
  const step = measured.find(({ name }) => !met.has(name));
  if (!step) return undefined;
  const gave = step.output?.trim() ? quote(step.output) : 'nothing';
  return blame(
    step,
    'off-target',
    `${step.name} gave ${gave}, where the case expects ${quote(targets.get(step.name) ?? '')}`,
  );
}

/** The first step whose own score failed the run: a metric of the user's, or one that the user gave a threshold. */
export function failedCheck({ subject, failed, stepScores }: Failure): RootCause | undefined {
  const deciding = new Set(failed);
  for (const step of flowOf(subject.run).tree.finished) {
    const score = stepScores.get(step.spanId)?.find((candidate) => deciding.has(candidate));
    if (score) return blame(step, 'off-target', `${step.name} failed ${score.metric}${because(score)}`);
  }
  return undefined;
}
