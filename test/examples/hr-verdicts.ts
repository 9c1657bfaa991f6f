import { expect } from 'vitest';
import { questionsFile } from '../../examples/hr-assistant/handbook.js';
import { readJsonLines } from '../support/command.js';

const twoTopics = readJsonLines(questionsFile).filter(({ tags }) => tags.type === 'two-topics');

function failuresIn(results) {
  expect(results).toHaveLength(readJsonLines(questionsFile).length);
  const failures = results.filter(({ status }) => status !== 'pass');
  expect(failures.map(({ caseId, status }) => [caseId, status]).sort()).toEqual(
    twoTopics.map(({ id }) => [id, 'fail']).sort(),
  );
  return failures;
}

/** What each mode of the HR assistant must score as, whoever wrote its spans. */
export const expectVerdicts = {
  'black-box'(results) {
    for (const { rootCause } of failuresIn(results)) expect(rootCause).toBeNull();
  },

  'four-step'(results) {
    for (const { caseId, rootCause, steps } of failuresIn(results)) {
      const dropped = twoTopics.find(({ id }) => id === caseId).document_ids[1];
      expect(rootCause).toMatchObject({
        step: 'rerank',
        kind: 'rerank',
        explanation: expect.stringContaining(dropped),
      });
      const answer = steps.find(({ name }) => name === 'answer');
      expect(answer.scores.filter(({ passed }) => passed === false)).toEqual([]);
    }
  },

  fixed(results) {
    expect(results.map(({ status }) => status)).toEqual(readJsonLines(questionsFile).map(() => 'pass'));
  },
};
