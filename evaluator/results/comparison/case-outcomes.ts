import { questionKey } from '../../datasets/question-key.js';
import type { Score } from '../../metrics/score.js';
import type { RunResult } from '../run-result.js';
import type { CaseChange, CaseSide, Measure } from './comparison.js';

export interface CaseOutcome extends Pick<CaseChange, 'caseId' | 'question' | 'references'> {
  side: CaseSide;
  /** By measure, one value for each replica. */
  values: Map<string, number[]>;
}

/** What pairs a run with one of another experiment. Runs with no case go by their question. */
export const pairingKeyOf = ({ caseId, question }: Pick<RunResult, 'caseId' | 'question'>): string | undefined =>
  caseId !== null ? `case ${caseId}` : question !== null ? `question ${questionKey(question)}` : undefined;

/** An experiment's results by case, ready to be paired with another's. */
export class CaseOutcomes {
  readonly cases = new Map<string, CaseOutcome>();
  /** In the order in which they first came. */
  readonly measures = new Map<string, Measure>();

  add(result: RunResult): void {
    const outcome = this.#outcomeOf(result);
    if (!outcome) return;
    // A judge's failure says nothing of the app, so a run in error is neither a pass nor a regression.
    const hasVerdict = result.status === 'pass' || result.status === 'fail';
    if (hasVerdict) addVerdict(outcome.side, result);

    const ofRun = new Map<string, number[]>();
    const note = (measure: Measure, value: number): void => {
      const id = `${measure.unit} ${measure.name} ${measure.step ?? ''}`;
      if (!this.measures.has(id)) this.measures.set(id, measure);
      append(ofRun, id, value);
    };
    const noteScores = (scores: Score[], step?: string): void => {
      for (const { metric, value } of scores) if (value !== null) note({ name: metric, step, unit: 'score' }, value);
    };
    if (hasVerdict) note({ name: 'pass_rate', unit: 'score' }, result.status === 'pass' ? 1 : 0);
    noteScores(result.scores);
    if (!result.steps.some(({ cached }) => cached)) note({ name: 'latency', unit: 'ms' }, result.durationMs);
    const tokens = result.usage.inputTokens + result.usage.outputTokens;
    if (tokens > 0) note({ name: 'tokens', unit: 'tokens' }, tokens);
    for (const step of result.steps) {
      noteScores(step.scores, step.name);
      if (!step.cached) note({ name: 'latency', step: step.name, unit: 'ms' }, step.durationMs);
    }
    // A step that ran several times in one run is still one observation.
    for (const [id, values] of ofRun) append(outcome.values, id, values.reduce((a, b) => a + b) / values.length);
  }

  #outcomeOf({ caseId, question, references, runId, answer, rootCause }: RunResult): CaseOutcome | undefined {
    const key = pairingKeyOf({ caseId, question });
    if (key === undefined) return undefined;
    let outcome = this.cases.get(key);
    if (!outcome) {
      const side = { runId, answer, rootCause, passed: 0, runs: 0 };
      outcome = { caseId, question, references, side, values: new Map() };
      this.cases.set(key, outcome);
    }
    return outcome;
  }
}

function addVerdict(side: CaseSide, { status, runId, answer, rootCause }: RunResult): void {
  const isFirstFailure = status === 'fail' && side.passed === side.runs;
  if (side.runs === 0 || isFirstFailure) Object.assign(side, { runId, answer, rootCause });
  side.runs++;
  if (status === 'pass') side.passed++;
}

function append(lists: Map<string, number[]>, id: string, value: number): void {
  const list = lists.get(id);
  if (list) list.push(value);
  else lists.set(id, [value]);
}
