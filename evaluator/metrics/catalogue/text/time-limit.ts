import { createContext, Script } from 'node:vm';
import { codeOf } from '../../../errors/input-error.js';

const LIMIT_MS = 1000;
/** Past this, the pattern is at fault and not the text, and a large scoring would spend hours on it. */
const MOST_OVERRUNS = 10;

/** Runs a user's pattern on a trace's text. Only `vm` can stop a regular expression that backtracks without end. */
export function timeLimited(what: string): <T>(task: () => T) => T {
  const context = createContext({});
  const script = new Script('task()');
  const cure = 'Rewrite it without a repetition inside a repetition, such as (a+)+.';
  let overruns = 0;
  return (task) => {
    if (overruns >= MOST_OVERRUNS)
      throw new Error(`${what} ran out of time ${overruns} times and was given up. ${cure}`);
    context.task = task;
    try {
      return script.runInContext(context, { timeout: LIMIT_MS });
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      overruns++;
      throw new Error(`${what} took over a second on this text and was stopped. ${cure}`);
    }
  };
}
