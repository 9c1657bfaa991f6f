import { looseKey } from '../../datasets/question-key.js';
import type { Score } from '../../metrics/score.js';
import { labelPassed, OVERALL } from '../../results/labels/label.js';
import type { RunResult, StepResult } from '../../results/run-result.js';
import type { Turn } from '../../runs/run.js';
import type { Unlabelled } from '../../statistics/corrected-pass-rate.js';
import { earlierTurnsKeeper } from '../datasets/earlier-turns.js';
import type { HeldLabel } from './gather-labels.js';

/** What a metric said; for `overall`, the run's status. */
export type Verdict = Pick<Score, 'raw' | 'passed' | 'explanation'> & { value: number };

/** A label beside the score of the same answer or step. */
export interface Pair {
  label: HeldLabel;
  /** Whether the person passed it. */
  passed: boolean;
  score: Verdict;
  /** Labels of one cluster are not independent. */
  cluster: string;
  result: RunResult;
  history: Turn[];
  step?: StepResult;
}

/** The labels of one metric, on answers or on steps. */
export interface Pairing {
  metric: string;
  label: string;
  target: 'answer' | 'step';
  pairs: Pair[];
  /** Labels of this experiment's runs that the metric gave no score. */
  unscored: number;
  unlabelled: Unlabelled;
}

export async function pairLabels(labels: HeldLabel[], results: AsyncIterable<RunResult>): Promise<Pairing[]> {
  const groups = new Map<string, Pairing & { byRun: Map<string, HeldLabel[]> }>();
  for (const label of labels) {
    const { metric, name, runId, spanId } = label;
    const target = spanId === undefined ? 'answer' : 'step';
    const group = groups.get(`${target} ${metric}`) ?? {
      metric,
      label: name,
      target,
      pairs: [],
      unscored: 0,
      unlabelled: { passes: 0, runs: 0 },
      byRun: new Map(),
    };
    group.byRun.set(runId, [...(group.byRun.get(runId) ?? []), label]);
    groups.set(`${target} ${metric}`, group);
  }

  const turnsBefore = earlierTurnsKeeper();
  for await (const result of results) {
    const history = turnsBefore(result);
    for (const group of groups.values()) addRun(group, group.byRun.get(result.runId) ?? [], result, history);
  }
  return [...groups.values()].filter(({ pairs, unscored }) => pairs.length + unscored > 0);
}

function addRun(pairing: Pairing, labels: HeldLabel[], result: RunResult, history: Turn[]): void {
  for (const step of pairing.target === 'step' ? result.steps : [undefined]) {
    const label = labels.find(({ spanId }) => spanId === step?.spanId);
    const score = verdictOf(pairing.metric, result, step);
    if (label && score) {
      const cluster = result.caseId ?? (result.question ? looseKey(result.question) : result.sessionId);
      pairing.pairs.push({ label, passed: labelPassed(label) === true, score, cluster, result, history, step });
    } else if (label) pairing.unscored++;
    else if (score) {
      pairing.unlabelled.runs++;
      if (score.passed) pairing.unlabelled.passes++;
    }
  }
}

function verdictOf(metric: string, result: RunResult, step: StepResult | undefined): Verdict | undefined {
  if (metric !== OVERALL || step) {
    const score = (step ?? result).scores.find((each) => each.metric === metric);
    return score && score.value !== null ? { ...score, value: score.value } : undefined;
  }
  if (result.status !== 'pass' && result.status !== 'fail') return undefined;
  const passed = result.status === 'pass';
  const telling = result.scores.find((score) => score.passed === passed);
  return { value: Number(passed), passed, explanation: result.rootCause?.explanation ?? telling?.explanation ?? '' };
}
