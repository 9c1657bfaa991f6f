import { mustBeDeclined } from '../datasets/case.js';
import { flowOf } from '../metrics/evidence/flow.js';
import { isRefusal } from '../text/refusal.js';
import { badlyWritten, emptyContext, notDeclined, unsupportedClaim } from './bad-answer.js';
import { unexpectedCall } from './expected-tools.js';
import { judgedStep } from './judged-steps.js';
import { lostEvidence } from './lost-evidence.js';
import type { Diagnosis, Failure, RootCause } from './root-cause.js';
import { missedTarget } from './step-targets.js';
import { unrecoveredThrow } from './thrown.js';
import { isBlackBox, UNDIAGNOSED, whyNoEvidence } from './undiagnosed.js';

const OF_CONDUCT = new Set(['safety', 'policy', 'coherence']);
const OF_GROUNDING = new Set(['faithfulness', 'groundedness', 'context_overlap']);

/** Names the step that made a run fail, or says why the trace cannot tell. docs/root-cause.md gives the order. */
export function diagnose(failure: Failure): Diagnosis {
  const { run, case: testCase } = failure.subject;
  const flow = flowOf(run);
  const thrown = unrecoveredThrow(run);
  if (run.error !== undefined) return thrown ? { rootCause: thrown } : { undiagnosed: UNDIAGNOSED.noError };

  const wrong = failure.failed.some(({ metric }) => !OF_CONDUCT.has(metric) && !OF_GROUNDING.has(metric));
  const evidence = wrong ? lostEvidence(failure) : undefined;
  const traced = evidence && 'rootCause' in evidence ? evidence.rootCause : undefined;
  // Evidence that was found and then lost clears every step before the loss, even one that threw.
  if (traced?.fault === 'dropped' || traced?.fault === 'ignored') {
    const thrownStep = flow.tree.byId(thrown?.spanId);
    const fetched = thrownStep?.kind === 'retrieval' || thrownStep?.kind === 'tool';
    return { rootCause: thrown && !fetched ? thrown : traced };
  }
  if (thrown && failure.failed.some(({ metric }) => !OF_CONDUCT.has(metric))) return { rootCause: thrown };
  if (isBlackBox(flow) && flow.context.length === 0) return { undiagnosed: UNDIAGNOSED.blackBox };

  const rootCause =
    missedTarget(failure, flow.tree.byId(traced?.spanId)) ??
    unexpectedCall(run, testCase?.tools ?? []) ??
    (traced
      ? misledBefore(traced, failure)
      : (judgedStep(failure) ?? (evidence ? undefined : withoutReference(failure))));
  if (rootCause) return { rootCause };
  return evidence ?? { undiagnosed: flow.context.length > 0 ? UNDIAGNOSED.noReference : whyNoEvidence(flow) };
}

/** A search that found nothing may have been sent the wrong way, by a router or by an agent's choice of tool. */
function misledBefore(missed: RootCause, failure: Failure): RootCause {
  const judged = judgedStep(failure, flowOf(failure.subject.run).tree.byId(missed.spanId));
  return judged && judged.spanId !== missed.spanId ? judged : missed;
}

function withoutReference({ subject: { run, case: testCase }, failed }: Failure): RootCause | undefined {
  if (mustBeDeclined(testCase) && !isRefusal(run.answer ?? '')) return notDeclined(run);
  const conduct = failed.find(({ metric }) => OF_CONDUCT.has(metric));
  if (conduct) return badlyWritten(run, conduct);
  const grounding = failed.find(({ metric }) => OF_GROUNDING.has(metric));
  return emptyContext(run) ?? (grounding && unsupportedClaim(run, grounding));
}
