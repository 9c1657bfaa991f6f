import { mustBeDeclined } from '../datasets/case.js';
import { flowOf } from '../metrics/evidence/flow.js';
import type { Score } from '../metrics/score.js';
import { badlyWritten, emptyContext, notDeclined, unsupportedClaim } from './bad-answer.js';
import { unexpectedCall } from './expected-tools.js';
import { judgedStep } from './judged-steps.js';
import { lostEvidence } from './lost-evidence.js';
import type { Diagnosis, Failure, RootCause } from './root-cause.js';
import { failedCheck, missedTarget } from './step-targets.js';
import { unrecoveredThrow } from './thrown.js';
import { isBlackBox, UNDIAGNOSED, whyNoEvidence } from './undiagnosed.js';

const OF_CONTENT = ['correctness', 'refusal_correctness', 'answer_quality', 'token_recall', 'token_f1', 'levenshtein'];
const OF_GROUNDING = ['faithfulness', 'groundedness', 'context_overlap'];

/** What is the matter with an answer. */
interface Complaints {
  /** It is not the expected answer. */
  content?: Score;
  /** It goes beyond its context. */
  grounding?: Score;
  /** It is at fault in itself: unsafe, against policy, incoherent, or failing a metric of the user's. */
  conduct?: Score;
}

/** Names the step that made a run fail, or says why the trace cannot tell. docs/root-cause.md gives the order. */
export function diagnose(failure: Failure): Diagnosis {
  const { run, case: testCase } = failure.subject;
  const flow = flowOf(run);
  const thrown = unrecoveredThrow(run);
  if (run.error !== undefined) return thrown ? { rootCause: thrown } : { undiagnosed: UNDIAGNOSED.noError };

  const complaints = complaintsOf(failure);
  const evidence = complaints.content && lostEvidence(failure);
  const traced = evidence && 'rootCause' in evidence ? evidence.rootCause : undefined;
  if (traced?.fault === 'dropped' || traced?.fault === 'ignored') {
    // The evidence was found, so a search or a tool that threw did no harm.
    return { rootCause: thrown && thrown.kind !== 'retrieval' && thrown.kind !== 'tool' ? thrown : traced };
  }
  if (thrown && (complaints.content || complaints.grounding)) return { rootCause: thrown };
  if (isBlackBox(flow) && flow.context.length === 0) return { undiagnosed: UNDIAGNOSED.blackBox };

  // The steps after a search that missed the evidence are its victims, whatever else they are found to have failed.
  const upTo = flow.tree.byId(traced?.spanId);
  const judged = judgedStep(failure, upTo);
  const rootCause =
    missedTarget(failure, upTo) ??
    unexpectedCall(run, testCase?.tools ?? []) ??
    (judged?.spanId === traced?.spanId ? traced : (judged ?? traced)) ??
    failedCheck(failure) ??
    (evidence ? undefined : withoutFacts(failure, complaints));
  if (rootCause) return { rootCause };
  return evidence ?? { undiagnosed: flow.context.length > 0 ? UNDIAGNOSED.noReference : whyNoEvidence(flow) };
}

function complaintsOf({ failed, stepScores }: Failure): Complaints {
  const ofSteps = new Set([...stepScores.values()].flat());
  const ofAnswer = failed.filter((score) => !ofSteps.has(score));
  return {
    content: ofAnswer.find(({ metric }) => OF_CONTENT.includes(metric)),
    grounding: ofAnswer.find(({ metric }) => OF_GROUNDING.includes(metric)),
    conduct: ofAnswer.find(({ metric }) => !OF_CONTENT.includes(metric) && !OF_GROUNDING.includes(metric)),
  };
}

function withoutFacts({ subject }: Failure, { content, grounding, conduct }: Complaints): RootCause | undefined {
  const { run } = subject;
  if (content && mustBeDeclined(subject.case)) return notDeclined(run);
  if (conduct) return badlyWritten(run, conduct);
  return emptyContext(run) ?? (grounding && unsupportedClaim(run, grounding));
}
