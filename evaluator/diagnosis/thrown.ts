import { type Flow, flowOf } from '../metrics/evidence/flow.js';
import { clip } from '../metrics/evidence/wording.js';
import type { Run, Step } from '../runs/run.js';
import { isRefusal } from '../text/refusal.js';
import { nameOf } from './naming.js';
import { blame, type RootCause } from './root-cause.js';

/** The innermost step whose error the run did not get over. */
export function unrecoveredThrow(run: Run): RootCause | undefined {
  if (!run.steps.some((step) => step.error)) return undefined;
  const flow = flowOf(run);
  const step = (run.error === undefined ? undefined : fatalStep(flow)) ?? unrecovered(run, flow)[0];
  if (!step?.error) return undefined;
  const { type, message } = step.error;
  const error = clip([type && !message.startsWith(type) ? type : '', message].filter(Boolean).join(': '));
  const outcome =
    run.error !== undefined || !flow.writer || flow.writer === step
      ? 'the run did not recover'
      : `${flow.writer.name} went on without its result`;
  return blame(step, 'threw', `${nameOf(step)} ${error ? `threw "${error}"` : 'failed'}, and ${outcome}`);
}

/** Follows the error that ended the run down from the last step that it passed through. */
function fatalStep({ tree }: Flow): Step | undefined {
  let step = tree.finished.findLast((candidate) => candidate.error);
  while (step) {
    const { message } = step.error ?? {};
    const children = tree.childrenOf(step);
    const last = children.findLast((child) => child.error);
    const after = last ? children.filter((child) => !child.error && tree.couldFeed(last, child)) : [];
    if (last && after.some((child) => nameOf(child) === nameOf(last))) break;
    const sameError = children.findLast((child) => child.error && child.error.message === message);
    const cause = sameError ?? (after.length > 0 ? undefined : last);
    if (!cause) break;
    step = cause;
  }
  return step;
}

/** Innermost first. */
function unrecovered(run: Run, flow: Flow): Step[] {
  const { tree, writer } = flow;
  const lastSuccess = new Map<string, Step>();
  for (const step of tree.finished) if (!step.error) for (const role of rolesOf(step)) lastSuccess.set(role, step);
  const madeGood = new Set<Step>();
  for (const step of tree.finished.toReversed()) {
    const parent = tree.parentOf(step);
    const retried = rolesOf(step).some((role) => tree.couldFeed(step, lastSuccess.get(role) ?? step));
    const afterAnswer = writer && !writer.error && tree.couldFeed(writer, step) && !tree.encloses(step, writer);
    if (step.error && (retried || afterAnswer || (parent && madeGood.has(parent)) || wasSkipped(step, run, flow)))
      madeGood.add(step);
  }
  const failed = tree.finished.filter((step) => step.error && !madeGood.has(step));
  const lastAttempt = new Map(failed.map((step) => [nameOf(step), step]));
  return failed.filter(
    (step) => lastAttempt.get(nameOf(step)) === step || tree.encloses(lastAttempt.get(nameOf(step)) ?? step, step),
  );
}

/** A later success in the same role is a retry or a fallback. Any tool is not a stand-in for any other. */
function rolesOf(step: Step): string[] {
  const named = `name ${nameOf(step)}`;
  return step.kind === 'retrieval' || step.kind === 'llm' ? [named, step.kind] : [named];
}

/** The run did without a step that fetches nothing, such as a rewrite or a reranker, and still answered from evidence. */
function wasSkipped(step: Step, run: Run, { tree, writer, context, contextRecorded }: Flow): boolean {
  if (step.kind === 'retrieval' || step.kind === 'tool' || !writer || writer.error || context.length === 0)
    return false;
  if (tree.encloses(writer, step) || !tree.couldFeed(step, writer)) return false;
  return contextRecorded || !isRefusal(run.answer ?? '');
}
