import type { ShownRun, ShownSummary } from '../reports/html/page-data.js';
import type { Comparison } from '../results/comparison/comparison.js';
import type { Label, NewLabel } from '../results/labels/label.js';
import type { NetScore } from '../results/labels/net-score.js';
import type { ReviewQuestion } from '../results/labels/review-question.js';
import type { RunResult } from '../results/run-result.js';
import type { Summary } from '../results/summary.js';
import type { RunPage, RunPlace } from './run-list.js';

export type ExperimentRow = { name: string } & (
  | (Pick<Summary, 'createdAt' | 'runs' | 'statuses' | 'passRate' | 'passRateInterval' | 'latency'> & {
      judge: string | null;
      blamed: string | null;
      incomplete: boolean;
    })
  | { problem: string }
);

export interface Workspace {
  folder: string;
  /** Newest first. */
  experiments: ExperimentRow[];
  /** The only dataset that the viewer may change. */
  dataset: string | null;
  questions: ReviewQuestion[];
  /** The configured values of each parameter. Null where no chatbot is configured. */
  playground: Record<string, RunResult['parameters'][string][]> | null;
}

export interface PlacedRun extends RunPlace {
  run: ShownRun;
}

export interface ReviewState extends PlacedRun {
  labels: Label[];
  /** How many of the query's runs have a label for each metric: on their answer, and on any step. */
  answered: Record<'answer' | 'step', Record<string, number>>;
  /** As the dataset has them now. Null where it has no case for the run. */
  references: string[] | null;
}

export interface PairwiseState extends PlacedRun {
  /** The answer to beat: once there is a vote, the one that the vote was about. */
  current: { text: string; origin: 'reference' | 'baseline' | 'vote' } | null;
  references: string[] | null;
  vote: number | null;
  score: NetScore;
}

export interface DatasetChange {
  /** What happened, in a sentence. */
  message: string;
}

/** `GET /api/NAME`, with the page's own address parameters. Null stands for no such run. */
export interface Reads {
  workspace: Workspace;
  summary: ShownSummary;
  runs: RunPage;
  run: PlacedRun | null;
  comparison: Comparison;
  review: ReviewState | null;
  pairwise: PairwiseState | null;
  'net-score': NetScore;
}

interface OfRun {
  experiment: string;
  runId: string;
}

/** `POST /api/NAME` */
export interface Writes {
  label: { body: OfRun & NewLabel; reply: Label };
  reference: { body: OfRun & { reference: string }; reply: DatasetChange };
  vote: { body: OfRun & { value: number; against: string; baseline?: string }; reply: DatasetChange };
  case: { body: { question: string; reference: string }; reply: DatasetChange };
  ask: { body: { question: string; parameters: RunResult['parameters'] }; reply: RunResult };
}
