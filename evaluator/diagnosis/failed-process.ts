import { callsOf, repeatsIn } from '../metrics/catalogue/agents/tool-calls.js';
import { judgedRanking } from '../metrics/catalogue/retrieval/judge-ranking.js';
import type { Concern } from '../metrics/concern.js';
import { flowOf, type Stage } from '../metrics/evidence/flow.js';
import { because, listed, quote } from '../metrics/evidence/wording.js';
import type { Subject } from '../metrics/metric.js';
import type { Score } from '../metrics/score.js';
import type { Step } from '../runs/run.js';
import { chooserOf, unexpectedCall } from './expected-tools.js';
import { blame, type Diagnosis, type Fault, type RootCause } from './root-cause.js';
import { UNDIAGNOSED, whyNoEvidence } from './undiagnosed.js';

/** The cause of a failed score that is about how the run went, and not about its answer. */
export function failedProcess(subject: Subject, score: Score, concern: Concern): Diagnosis {
  if (concern === 'budget') return { undiagnosed: UNDIAGNOSED.overBudget };
  if (concern === 'conversation') return { undiagnosed: UNDIAGNOSED.conversation };
  const flow = flowOf(subject.run);
  const failedAt = (step: Step | undefined, fault: Fault): RootCause | undefined =>
    step && blame(step, fault, `${step.name} made the run fail ${score.metric}${because(score)}`);
  let rootCause: RootCause | undefined;
  if (concern === 'documents') {
    const last = flow.stages.findLast(({ step }) => step.documents);
    rootCause = lostDocument(subject) ?? failedAt(last?.step, 'off-target');
  } else if (concern === 'passages') {
    if (flow.stages.length > 1) return { undiagnosed: UNDIAGNOSED.whichStage };
    rootCause = failedAt(flow.stages[0]?.step, 'judged');
  } else {
    const unmet = concern === 'tool-choice' && unexpectedCall(subject.run, subject.case?.tools ?? []);
    rootCause = unmet || failedAt(atFaultInCalls(subject, concern), FAULT_IN_CALLS[concern] ?? 'off-target');
  }
  return rootCause ? { rootCause } : { undiagnosed: whyNoEvidence(flow) };
}

const FAULT_IN_CALLS: Partial<Record<Concern, Fault>> = { 'tool-choice': 'wrong-tool', 'tool-errors': 'threw' };

function atFaultInCalls(subject: Subject, concern: Concern): Step | undefined {
  const calls = callsOf(subject);
  if ('skipped' in calls) return undefined;
  if (concern === 'tool-errors') return calls.find(({ step }) => step?.error)?.step;
  const expected = (subject.case?.tools ?? []).map(({ name }) => name);
  const call =
    concern === 'tool-repeats'
      ? repeatsIn(calls)[0]
      : (calls.find(({ name }) => !expected.includes(name)) ??
        calls.find(({ name }, index) => name !== expected[index]) ??
        calls[0]);
  const step = call?.askedBy ?? call?.step;
  return step && chooserOf(subject.run, { step });
}

/** The step that dropped an expected document, or else the search that never found it. */
function lostDocument(subject: Subject): RootCause | undefined {
  const reached = judgedRanking(subject);
  if ('skipped' in reached) return undefined;
  const arrived = new Set(reached.found.flat());
  const missing = reached.expected.filter((item) => !arrived.has(item));
  if (missing.length === 0) return undefined;
  const { stages, writer } = flowOf(subject.run);
  const heldBy = ({ step }: Stage): string[] => {
    const ranking = judgedRanking({ ...subject, step });
    return 'skipped' in ranking ? [] : ranking.found.flat().filter((item) => missing.includes(item));
  };
  const holder = stages.findLast((stage) => heldBy(stage).length > 0);
  if (holder) {
    const dropper = holder.consumers[0]?.stage.step ?? writer;
    const lost = `${listed(heldBy(holder).map(quote))}, which ${holder.step.name} had given`;
    return dropper && blame(dropper, 'dropped', `${dropper.name} left out ${lost}`);
  }
  const search = stages.findLast(({ step, feeders }) => step.documents && feeders.length === 0)?.step;
  return search && blame(search, 'not-retrieved', `${search.name} did not find ${listed(missing.map(quote))}`);
}
