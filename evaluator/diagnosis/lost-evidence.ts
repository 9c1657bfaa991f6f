import type { Clue } from '../metrics/evidence/clues.js';
import { type Flow, flowOf } from '../metrics/evidence/flow.js';
import { answerClues } from '../metrics/evidence/follow-facts.js';
import { HOLDS } from '../metrics/evidence/probe.js';
import { explainLoss } from './explain-loss.js';
import { type Fate, fateOf } from './fate.js';
import { missedEvidence } from './missed-evidence.js';
import type { Diagnosis, Failure } from './root-cause.js';

export interface Finding {
  clue: Clue;
  fate: Fate;
  weight: number;
}

/** Past this many content words, a longer fact is no weightier. */
const LARGEST_FACT = 8;
const LEAST_CONFIDENCE = 0.1;
/** Evidence seen going into a step and not coming out is surer than a failure to match, and it comes earlier. */
const SEEN_LOST = 3;

/** Follows each fact that the answer lacks, and names the step that lost the most. Undefined with nothing to follow. */
export function lostEvidence({ subject, scores }: Failure): Diagnosis | undefined {
  const flow = flowOf(subject.run);
  const clues = answerClues(subject, scores);
  const missing = clues.filter((clue) => !clue.inAnswer);
  // An answer can have every word of the reference and still be wrong, by a "not".
  const findings = (missing.length > 0 ? missing : clues).map((clue) => findingFor(clue, flow));
  const [weightiest, ...others] = weightiestGroup(findings);
  if (!weightiest) return undefined;
  const { clue, fate } = weightiest;
  if (fate.is === 'unknown') return { undiagnosed: fate.why };
  if (fate.is === 'not-retrieved') return { rootCause: missedEvidence(subject, clue, fate.sources) };
  return { rootCause: explainLoss(subject.run, clue, fate, others.length) };
}

function findingFor(clue: Clue, flow: Flow): Finding {
  const fate = fateOf(clue, flow);
  if (clue.kind === 'document') {
    // Which document held the missing fact is not known, so one that arrived says nothing against one that did not.
    return { clue, fate, weight: fate.is === 'ignored' ? 1e-6 : 1 };
  }
  const confidence = Math.abs(clue.strength - HOLDS) + LEAST_CONFIDENCE;
  const seenLost = 'step' in fate && fate.is !== 'ignored';
  const lacking = Math.max(1 - clue.answered, LEAST_CONFIDENCE);
  return {
    clue,
    fate,
    weight: Math.min(clue.size || 1, LARGEST_FACT) * confidence * lacking * (seenLost ? SEEN_LOST : 1),
  };
}

/** The findings that share the weightiest fate, the weightiest first. */
function weightiestGroup(findings: Finding[]): Finding[] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings.toSorted((a, b) => b.weight - a.weight)) {
    const key = 'step' in finding.fate ? `${finding.fate.is} ${finding.fate.step.spanId}` : finding.fate.is;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  const weightOf = (group: Finding[]): number => group.reduce((total, { weight }) => total + weight, 0);
  return [...groups.values()].sort((a, b) => weightOf(b) - weightOf(a))[0] ?? [];
}
