import { fieldOf as caseFieldOf, foldName } from '../../datasets/columns.js';
import type { TableKind } from '../../datasets/formats/table.js';
import { quoted } from '../../datasets/values.js';
import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { OVERALL } from '../../results/labels/label.js';

/** The columns that say which run a row is about, and the others that hold no label. */
// biome-ignore format: a list reads best on few lines
const NAMES = {
  runId: ['run_id', 'run'],
  traceId: ['trace_id'],
  sessionId: ['session_id', 'session', 'conversation_id'],
  caseId: ['case_id', 'case', 'test_case_id', 'question_id'],
  id: ['id'],
  question: [],
  turn: ['turn'],
  answer: ['answer', 'response', 'output', 'actual_output'],
  step: ['step', 'span_id'],
  metric: ['metric', 'criterion'],
  note: ['note', 'notes', 'comment', 'comments', 'reason'],
} satisfies Record<string, string[]>;

export type LabelField = keyof typeof NAMES;

export const RUN_KEYS = ['runId', 'traceId', 'sessionId', 'caseId', 'id', 'question'] as const;

/** Of a column that labels the run as a whole, surest first: beside `label`, `score` is likely a machine's. */
// biome-ignore format: a list reads best on few lines
const PLAIN_LABELS = ['human', 'label', OVERALL, 'verdict', 'pass/fail', 'passfail', 'pass', 'passed', 'correct', 'iscorrect',
  'good', 'ok', 'rating', 'grade', 'result', 'value', 'score'];

const fields = new Map(
  Object.entries(NAMES).flatMap(([field, names]) => names.map((name) => [foldName(name), field as LabelField])),
);

export function labelFieldOf(name: string): LabelField | undefined {
  return fields.get(foldName(name)) ?? (caseFieldOf(name) === 'question' ? 'question' : undefined);
}

export const LABEL_TABLE: TableKind = {
  fieldOf: (name) => labelFieldOf(name) ?? (PLAIN_LABELS.includes(bare(name)) ? 'label' : undefined),
  isKey: (name) => RUN_KEYS.some((key) => key === labelFieldOf(name)),
  key: 'column that names the run',
  keyNames: 'run_id, session_id, case_id or question',
};

/** `Rating (1-5)` and `Correct?` are named `rating` and `correct`. */
const bare = (name: string): string => foldName(name.replace(/\([^()]*\)|\?/g, ''));

interface Choice {
  path: string;
  metrics: string[];
  /** The column that the user named. */
  wanted?: string;
  warn(message: string): void;
}

/** The columns that hold labels, each with the name of what it labels: a metric, `overall`, or the wanted name. */
export function labelColumns(columns: string[], { path, metrics, wanted, warn }: Choice): Map<string, string> {
  const free = columns.filter((column) => !labelFieldOf(column));
  const named = wanted === undefined ? undefined : free.find((column) => bare(column) === bare(wanted));
  const metricIn = (name: string): string | undefined => metrics.find((metric) => foldName(metric) === name);
  if (named !== undefined && wanted !== undefined) return new Map([[named, wanted]]);
  if (wanted !== undefined && !columns.some((column) => labelFieldOf(column) === 'metric')) {
    throw new InputError(
      `${path} has no column ${quoted(wanted)}.${didYouMean(wanted, free)} It has: ${columns.join(', ')}.`,
    );
  }

  const labelling = (nameOf: (column: string) => string | undefined): [string, string][] =>
    free.flatMap((column) => {
      const name = nameOf(bare(column));
      return name === undefined ? [] : [[column, name]];
    });
  const ofMetrics = labelling(metricIn);
  const byPeople = labelling((name) =>
    metricIn(name) ? undefined : metricIn(name.replace(/^human|(?:label|human)$/g, '')),
  );
  const rank = (column: string): number => PLAIN_LABELS.indexOf(bare(column).replace(/^human.+/, 'human'));
  const [plain] = free
    .filter((column) => rank(column) >= 0 && !byPeople.some(([other]) => other === column))
    .sort((a, b) => rank(a) - rank(b));
  const chosen = new Map(plain === undefined ? byPeople : [[plain, OVERALL], ...byPeople]);
  if (chosen.size > 0 && ofMetrics.length > 0) {
    warn(
      `${path}: the labels are read from ${[...chosen.keys()].map(quoted).join(', ')}, and not from ` +
        `${ofMetrics.map(([column]) => quoted(column)).join(', ')}, which may hold a metric's own scores. --label names another column.`,
    );
  }
  if (chosen.size + ofMetrics.length > 0) return chosen.size > 0 ? chosen : new Map(ofMetrics);
  throw new InputError(
    `${path} has no column of labels. It has: ${columns.join(', ')}. Name one with --label, or call it "label" or after a metric.`,
  );
}
