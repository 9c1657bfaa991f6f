import type { Subject } from '../metric.js';
import { oncePerRun } from '../once-per-run.js';
import type { Score } from '../score.js';
import { type Clue, cluesOf, factClue } from './clues.js';
import type { FactTrail } from './evidence.js';
import { flowOf } from './flow.js';
import { sourcesOf, stateAt, stateAtWriter } from './trail.js';

/** What the case expects and where the run held it, whatever the answer made of it. */
export const expectedClues = oncePerRun(({ run, case: testCase }) => cluesOf(run, testCase));

/** The clues as the answer's scores see them. A fact that the answer lacks is followed by the part that it lacks. */
export function answerClues(subject: Subject, scores: Score[]): Clue[] {
  const { run, case: testCase } = subject;
  const correctness = scores.find((score) => score.metric === 'correctness' && score.status === 'scored');
  const missing = new Set(correctness?.marks?.flatMap((mark) => (mark.kind === 'missing' ? mark.text : [])));
  const clues = expectedClues(subject);
  const facts = clues.map(({ text }) => text);

  return clues.map((clue) => {
    if (clue.kind === 'document' || !testCase) return clue;
    const inAnswer = (clue.inAnswer || correctness?.passed === true) && !missing.has(clue.text);
    return { ...(inAnswer || clue.answered === 0 ? clue : factClue(clue.text, facts, run, testCase, true)), inAnswer };
  });
}

/** For each fact of the expected answer, what every step did with it. `scores` are those of the answer. */
export function followFacts(subject: Subject, scores: Score[] = []): FactTrail[] {
  const flow = flowOf(subject.run);
  return answerClues(subject, scores).map((clue) => {
    // With no prototype it is a plain table; otherwise V8 makes a new hidden class for every span id.
    const steps: FactTrail['steps'] = Object.create(null);
    for (const stage of flow.stages) steps[stage.step.spanId] = stateAt(stage, clue);
    if (flow.writer) steps[flow.writer.spanId] = stateAtWriter(flow, clue);
    if (flow.editor && clue.inDraft) steps[flow.editor.spanId] = clue.inAnswer ? 'kept' : 'lost';
    return { fact: clue.text, inAnswer: clue.inAnswer, sources: sourcesOf(flow, clue), steps };
  });
}
