import { looseKey } from '../../datasets/question-key.js';
import { InputError } from '../../errors/input-error.js';
import type { NewLabel } from '../../results/labels/label.js';
import type { RunResult } from '../../results/run-result.js';
import { count } from '../../results/wording.js';
import { RUN_KEYS } from './label-columns.js';
import type { RowFields, SheetLabel } from './label-sheet.js';

type RunKey = (typeof RUN_KEYS)[number];

/** What tells a run from others, and its steps. */
interface Candidate {
  runId: string;
  keys: Record<RunKey | 'turn' | 'answer', string[]>;
  steps: { spanId: string; name: string }[];
}

const PROBLEMS = {
  unknown: 'no run of this experiment',
  several: 'several runs with different answers. Add a column run_id, turn or answer',
  step: 'no single step of its run. Write a name that occurs once, or a span id',
};

/** Finds the run, and the step, that each label of a file is about. Those that fit none, or several, are left out. */
export async function matchLabels(
  labels: SheetLabel[],
  results: AsyncIterable<RunResult>,
  warn: (message: string) => void,
): Promise<NewLabel[]> {
  const index = new Map<string, Candidate[]>();
  for (const { fields } of labels)
    for (const key of RUN_KEYS) if (fields[key]) index.set(entry(key, keyIn(fields, key)), []);
  for await (const result of results) {
    const candidate = candidateOf(result);
    for (const key of RUN_KEYS) for (const value of candidate.keys[key]) index.get(entry(key, value))?.push(candidate);
  }
  // An `id` column may only number the rows, and a number can equal another case's id by chance.
  const keys = RUN_KEYS.filter((key) => key !== 'id');

  const matched: NewLabel[] = [];
  const unmatched = new Map<keyof typeof PROBLEMS, string[]>();
  for (const { name, fields, scale, value, place } of labels) {
    const key = keys.find((each) => fields[each]) ?? 'id';
    const found = targetOf(fields, index.get(entry(key, keyIn(fields, key))) ?? []);
    if (typeof found !== 'string') matched.push({ ...found, metric: name, scale, value, note: fields.note });
    else if (!unmatched.get(found)?.push(place)) unmatched.set(found, [place]);
  }
  const problems = [...unmatched].map(
    ([problem, places]) => `${places[0]} fits ${PROBLEMS[problem]}. ${count(places.length, 'such label')} left out.`,
  );
  if (matched.length === 0) throw new InputError(problems.join('\n'));
  for (const problem of problems) warn(problem);
  return matched;
}

const entry = (key: RunKey, value: string): string => `${key} ${value}`;

function keyIn(fields: RowFields, key: keyof Candidate['keys']): string {
  const text = fields[key] ?? '';
  return key === 'question' || key === 'answer' ? looseKey(text) : text.toLowerCase();
}

function candidateOf({ runId, traceIds, sessionId, caseId, question, turn, answer, steps }: RunResult): Candidate {
  const ids = (...values: (string | null)[]): string[] => [...new Set(values.flatMap((id) => id?.toLowerCase() ?? []))];
  return {
    runId,
    keys: {
      runId: ids(runId),
      traceId: ids(...traceIds),
      sessionId: ids(sessionId),
      caseId: ids(caseId),
      id: ids(runId, sessionId, caseId, ...traceIds),
      question: [looseKey(question ?? '')],
      turn: [String(turn)],
      answer: [looseKey(answer ?? '')],
    },
    steps: steps.map(({ spanId, name }) => ({ spanId, name })),
  };
}

function targetOf(
  fields: RowFields,
  candidates: Candidate[],
): { runId: string; spanId?: string } | keyof typeof PROBLEMS {
  let runs = candidates;
  for (const key of [...RUN_KEYS, 'turn', 'answer'] as const) {
    if (runs.length < 2 || !fields[key]) continue;
    const wanted = keyIn(fields, key);
    const fitting = runs.filter(({ keys }) => keys[key].includes(wanted));
    if (fitting.length > 0) runs = fitting;
  }
  const [run] = runs;
  if (!run) return 'unknown';
  // Replicas that gave one answer were labelled once, so the label counts once.
  if (runs.some(({ keys }) => keys.answer[0] !== run.keys.answer[0])) return 'several';
  if (fields.step === undefined) return { runId: run.runId };
  const steps = run.steps.filter(({ spanId, name }) => spanId === fields.step || name === fields.step);
  return steps.length === 1 ? { runId: run.runId, spanId: steps[0]?.spanId } : 'step';
}
