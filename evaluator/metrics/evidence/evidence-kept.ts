import type { Metric, Outcome, Subject } from '../metric.js';
import type { Clue } from './clues.js';
import type { FactState } from './evidence.js';
import { nothingExpected, stageOf, unreadable } from './evidence-recall.js';
import { flowOf } from './flow.js';
import { expectedClues } from './follow-facts.js';
import { sourcesOf, stateAt, stateAtWriter } from './trail.js';
import { counted, listed, quote } from './wording.js';

export const evidenceKept: Metric = {
  name: 'evidence_kept',
  description: 'The share of the expected evidence that a step received and passed on, or used in the answer.',
  target: 'step',
  needs: ['reference, contexts or document_ids'],
  appliesTo(subject) {
    const stage = stageOf(subject);
    if (stage) return stage.input !== undefined || stage.feeders.length > 0;
    const { writer, context } = flowOf(subject.run);
    return subject.step === writer && context.length > 0;
  },
  measure(subject) {
    const clues = expectedClues(subject);
    if (clues.length === 0) return nothingExpected(subject);
    const stage = stageOf(subject);
    if (!stage) return usedInAnswer(subject, clues);
    const states = clues.map((clue) => stateAt(stage, clue));
    if (states.every((state) => state === 'unknown')) return unreadable(stage);
    return shareKept(subject, clues, states, ['Kept', 'dropped']);
  },
};

function usedInAnswer(subject: Subject, clues: Clue[]): Outcome {
  if (subject.run.answer === null) return { skipped: 'The answer was not captured.' };
  if (clues[0]?.kind === 'document' || !subject.case?.references.length) {
    return { skipped: 'It takes a reference, and the text of the documents, to tell what the answer used.' };
  }
  const states = clues.map((clue) => stateAtWriter(flowOf(subject.run), clue));
  return shareKept(subject, clues, states, ['Used', 'left out']);
}

function shareKept({ run }: Subject, clues: Clue[], states: FactState[], [kept, lost]: [string, string]): Outcome {
  const received = states.filter((state) => state === 'kept' || state === 'lost').length;
  if (received === 0) return { skipped: 'None of the expected evidence is seen to reach this step.' };
  const dropped = clues.filter((_, index) => states[index] === 'lost');
  const share = `${kept} ${received - dropped.length} of the ${counted(received, `expected ${clues[0]?.kind}`)} that it received`;
  const named = dropped.map((clue) => {
    const sources = clue.kind === 'fact' ? sourcesOf(flowOf(run), clue) : [];
    return sources.length === 0 ? quote(clue.text) : `${quote(clue.text)} (from ${listed(sources.map(quote))})`;
  });
  return {
    value: 1 - dropped.length / received,
    explanation: dropped.length === 0 ? `${share}.` : `${share}; ${lost} ${listed(named)}.`,
  };
}
