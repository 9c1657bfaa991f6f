import { mustBeDeclined } from '../../datasets/case.js';
import type { Metric, Skipped, Subject } from '../metric.js';
import { oncePerRun } from '../once-per-run.js';
import { type Clue, documentClues } from './clues.js';
import { flowOf, type Stage } from './flow.js';
import { expectedClues } from './follow-facts.js';
import { passesOn } from './trail.js';
import { counted, listed, quote } from './wording.js';

export const evidenceRecall: Metric = {
  name: 'evidence_recall',
  description: "The share of the expected evidence that a step's output holds.",
  target: 'step',
  needs: ['reference, contexts or document_ids'],
  appliesTo: (subject) => stageOf(subject) !== undefined,
  measure(subject) {
    const stage = stageOf(subject);
    const clues =
      (stage?.output?.every((passage) => passage.name) && namedDocuments(subject)) || expectedClues(subject);
    if (!stage || clues.length === 0) return nothingExpected(subject);
    if (clues.some((clue) => passesOn(stage, clue) === undefined)) return unreadable(stage);
    const lacking = clues.filter((clue) => !passesOn(stage, clue));
    const held = `Holds ${clues.length - lacking.length} of ${counted(clues.length, `expected ${clues[0]?.kind}`)}`;
    return {
      value: 1 - lacking.length / clues.length,
      explanation:
        lacking.length === 0 ? `${held}.` : `${held}; lacks ${listed(lacking.map(({ text }) => quote(text)))}.`,
    };
  },
};

const namedDocuments = oncePerRun(({ run, case: testCase }): Clue[] | undefined =>
  testCase?.documentIds?.length ? documentClues(run, testCase.documentIds, false) : undefined,
);

export function stageOf({ run, step }: Subject): Stage | undefined {
  return step && flowOf(run).stageOf.get(step);
}

export function nothingExpected(subject: Subject): Skipped {
  return mustBeDeclined(subject.case)
    ? { skipped: 'The question must be declined, so no evidence is expected.' }
    : { skipped: 'No reference, contexts or document_ids say what evidence to expect.' };
}

export function unreadable({ step, output }: Stage): Skipped {
  if (!output) return { skipped: "The step's output was not captured." };
  if (step.truncated) return { skipped: "The step's content was cut short." };
  return { skipped: "The documents' text was not recorded." };
}
