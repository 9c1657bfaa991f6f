import type { Clue } from '../metrics/evidence/clues.js';
import { flowOf } from '../metrics/evidence/flow.js';
import { answerClues } from '../metrics/evidence/follow-facts.js';
import type { Score } from '../metrics/score.js';
import { badlyWritten } from './bad-answer.js';
import { explainLoss } from './explain-loss.js';
import { type Fate, fateOf, type Loss } from './fate.js';
import { missedEvidence } from './missed-evidence.js';
import type { Diagnosis, Failure } from './root-cause.js';

interface Finding {
  clue: Clue;
  fate: Fate;
  weight: number;
}

/** Past this many content words, a longer fact is no weightier. */
const LARGEST_FACT = 8;
/** A match this strong is as likely to be chance as to be the source, and says little either way. */
const DOUBTFUL = 0.55;
const LEAST_CONFIDENCE = 0.03;
/** References have parts that no document holds, so a clear match outweighs a failure to find one. */
const FOUND_WEIGHT = 2;
/** A loss on the way comes before the writer's, who may have said less for the want of it. */
const LOST_ON_THE_WAY = 3;

/** Follows each fact that the answer lacks, and names the step that lost the most. Undefined with nothing to follow. */
export function lostEvidence({ subject, scores }: Failure, complaint: Score): Diagnosis | undefined {
  const flow = flowOf(subject.run);
  const clues = answerClues(subject, scores);
  const missing = clues.filter((clue) => !clue.inAnswer);
  // An answer can have every word of the reference and still be wrong, by a "not".
  const findings = (missing.length > 0 ? missing : clues).map((clue) =>
    findingFor(clue, fateOf(clue, flow, subject.run)),
  );
  const [weightiest, ...others] = weightiestGroup(findings);
  if (!weightiest) return undefined;
  const { clue, fate } = weightiest;
  if (fate.is === 'unknown') return { undiagnosed: fate.why };
  if (fate.is === 'not-retrieved') {
    const answered = clues.filter((other) => other.inAnswer && other !== clue);
    return missedEvidence(subject, clue, fate.sources, answered);
  }
  // The fact arrived and is in the answer, so only the metric that objects can say what is wrong.
  const objection = fate.is === 'ignored' && clue.inAnswer && clue.kind === 'fact' && complaint.judge !== 'builtin';
  const judged = objection ? badlyWritten(subject.run, complaint) : undefined;
  const missedAll = missing.length === clues.length;
  return { rootCause: judged ?? explainLoss(subject.run, clue, fate, { others: others.length, missedAll }) };
}

function findingFor(clue: Clue, fate: Fate): Finding {
  if (clue.kind === 'document') {
    // Which document held the missing fact is not known, so one that arrived says nothing against one that did not.
    return { clue, fate, weight: fate.is === 'ignored' ? 1e-6 : 1 };
  }
  const confidence = wasFound(fate) ? FOUND_WEIGHT * (clue.strength - DOUBTFUL) : DOUBTFUL - clue.strength;
  const lacking = Math.max(1 - clue.answered, LEAST_CONFIDENCE);
  return {
    clue,
    fate,
    weight: Math.min(clue.size || 1, LARGEST_FACT) * Math.max(confidence, LEAST_CONFIDENCE) * lacking,
  };
}

function wasFound(fate: Fate): fate is Loss {
  return 'step' in fate;
}

/** First whether the evidence was found at all, then where it went. The weightiest finding comes first. */
function weightiestGroup(findings: Finding[]): Finding[] {
  const weightOf = (group: Finding[]): number => group.reduce((total, { weight }) => total + weight, 0);
  const found = findings.filter(({ fate }) => wasFound(fate));
  const unfound = findings.filter(({ fate }) => !wasFound(fate));
  const groups = new Map<string, Finding[]>();
  for (const finding of (weightOf(found) >= weightOf(unfound) ? found : unfound).sort((a, b) => b.weight - a.weight)) {
    const key = wasFound(finding.fate) ? `${finding.fate.is} ${finding.fate.step.spanId}` : finding.fate.is;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  const rank = (group: Finding[]): number => weightOf(group) * (group[0]?.fate.is === 'ignored' ? 1 : LOST_ON_THE_WAY);
  return [...groups.values()].sort((a, b) => rank(b) - rank(a))[0] ?? [];
}
