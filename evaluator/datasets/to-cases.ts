import { InputError } from '../errors/input-error.js';
import type { Case } from './case.js';
import { idGiver, sharedId } from './case-ids.js';
import { holdsQuestion, QUESTION_NAMES } from './columns.js';
import { conversationKey } from './question-key.js';
import { rowToCase } from './row-to-case.js';
import { isObject, quoted } from './values.js';

/** Cases from rows that a program or the configuration holds. `origin` names them in messages. */
export function toCases(rows: unknown[], origin: string): Case[] {
  const toCase = caseMaker(() => {});
  return rows.map((row, index) => {
    const place = `${origin}, case ${index + 1}`;
    const testCase = toCase(row, place);
    if (!testCase) throw new InputError(`${place} has no question. ${whereQuestionsGo(row)}`.trim());
    return testCase;
  });
}

/** Turns the rows of one dataset into cases, in order. A row that asks nothing gives undefined. */
export function caseMaker(warn: (message: string) => void): (row: unknown, place: string) => Case | undefined {
  const giveId = idGiver();
  return (row, place) => {
    const testCase = readRow(row, place);
    const first = testCase && giveId(testCase);
    if (!first) return testCase;
    if (conversationKey(first) !== conversationKey(testCase)) {
      const id = quoted(sharedId(testCase.id));
      warn(`${place} repeats the id ${id}, so this case is called ${quoted(testCase.id)}. Give each case its own id.`);
    } else if (testCase.sessionId === undefined) {
      warn(
        `${place} repeats ${quoted(testCase.question)} but expects something else. A run that is matched by its text ` +
          'gets the first. To accept either answer, list both under "references" in one case.',
      );
    }
    return testCase;
  };
}

export function whereQuestionsGo(row: unknown): string {
  const keys = isObject(row) ? Object.keys(row).slice(0, 12) : [];
  if (keys.some(holdsQuestion)) return '';
  const found = keys.length > 0 ? `It has ${keys.map(quoted).join(', ')}. ` : '';
  return `${found}Put the question under ${QUESTION_NAMES}.`;
}

function readRow(row: unknown, place: string): Case | undefined {
  try {
    return rowToCase(row);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    // Thrown by JSON.stringify of a value that is nested thousands deep, or that holds itself.
    if (error instanceof RangeError || (error instanceof TypeError && /circular/.test(error.message))) {
      throw new InputError(`${place} is nested too deeply to be a case.`);
    }
    throw error;
  }
}
