import { conversationKey } from '../../datasets/question-key.js';
import { combinationOf } from '../../results/breakdown-tally.js';
import type { Run } from '../../runs/run.js';

const MOST_OTHERS = 5;

/**
 * Goes through all the sessions once, so that each run can be held against other answers to its question.
 * The function that it returns gives those answers for each run of a session.
 */
export function replicaAnswers<Session>(
  sessions: Session[],
  runsOf: (session: Session) => Run[],
): (session: Session) => string[][] {
  const answers = new Map<string, { runId: string; answer: string }[]>();
  for (const session of sessions) {
    for (const run of runsOf(session)) {
      if (run.answer === null || run.question === null) continue;
      const alike = answers.get(keyOf(run)) ?? [];
      if (alike.length <= MOST_OTHERS) answers.set(keyOf(run), [...alike, { runId: run.runId, answer: run.answer }]);
    }
  }
  return (session) =>
    runsOf(session).map((run) =>
      (answers.get(keyOf(run)) ?? [])
        .filter(({ runId }) => runId !== run.runId)
        .slice(0, MOST_OTHERS)
        .map(({ answer }) => answer),
    );
}

function keyOf({ question, history, parameters = {} }: Run): string {
  const earlierTurns = history.map((turn) => turn.question ?? '');
  return JSON.stringify([combinationOf(parameters), conversationKey({ earlierTurns, question: question ?? '' })]);
}
