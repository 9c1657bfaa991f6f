import { mustBeDeclined } from '../datasets/case.js';
import { type Concern, concernByName } from '../metrics/concern.js';
import { flowOf } from '../metrics/evidence/flow.js';
import type { Score } from '../metrics/score.js';
import { isRefusal } from '../text/refusal.js';
import { badlyWritten, emptyContext, notDeclined, unsupportedClaim } from './bad-answer.js';
import { unexpectedCall } from './expected-tools.js';
import { failedProcess } from './failed-process.js';
import { judgedStep } from './judged-steps.js';
import { lostEvidence } from './lost-evidence.js';
import type { Diagnosis, Failure, RootCause } from './root-cause.js';
import { failedCheck, missedTarget } from './step-targets.js';
import { unrecoveredThrow } from './thrown.js';
import { isBlackBox, UNDIAGNOSED, whyNoEvidence } from './undiagnosed.js';

const OF_ANSWER: Concern[] = ['content', 'grounding', 'conduct'];

/** The first failed score of the run itself for each concern. */
type Complaints = Partial<Record<Concern, Score>>;

/** Names the step that made a run fail, or says why the trace cannot tell. docs/root-cause.md gives the order. */
export function diagnose(failure: Failure): Diagnosis {
  const { run, case: testCase } = failure.subject;
  const flow = flowOf(run);
  const thrown = unrecoveredThrow(run);
  if (run.error !== undefined) return thrown ? { rootCause: thrown } : { undiagnosed: UNDIAGNOSED.noError };

  const complaints = complaintsOf(failure);
  const concerns = Object.entries(complaints) as [Concern, Score][];
  const [first] = concerns;
  if (first && !concerns.some(([concern]) => OF_ANSWER.includes(concern))) {
    const [concern, score] = first;
    const ofEvidence = concern === 'documents' || concern === 'passages';
    const rootCause = (ofEvidence ? thrown : undefined) ?? failedCheck(failure);
    return rootCause ? { rootCause } : failedProcess(failure.subject, score, concern);
  }

  const evidence = complaints.content && lostEvidence(failure, complaints.content);
  const traced = evidence && 'rootCause' in evidence ? evidence.rootCause : undefined;
  if (traced?.fault === 'dropped' || traced?.fault === 'changed' || traced?.fault === 'ignored') {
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

function complaintsOf({ failed, stepScores, concernOf = concernByName }: Failure): Complaints {
  const ofSteps = new Set([...stepScores.values()].flat());
  const complaints: Complaints = {};
  for (const score of failed) if (!ofSteps.has(score)) complaints[concernOf(score.metric)] ??= score;
  return complaints;
}

function withoutFacts({ subject }: Failure, { content, grounding, conduct }: Complaints): RootCause | undefined {
  const { run } = subject;
  if (content && mustBeDeclined(subject.case))
    return isRefusal(run.answer ?? '') ? badlyWritten(run, content) : notDeclined(run);
  if (conduct) return badlyWritten(run, conduct);
  return emptyContext(run) ?? (grounding && unsupportedClaim(run, grounding));
}
