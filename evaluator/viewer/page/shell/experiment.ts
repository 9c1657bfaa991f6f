import type { ShownRun, ShownSummary } from '../../../reports/html/page-data.js';
import type { PlacedRun, Workspace } from '../../api.js';
import { RunList, type RunPage, type RunQuery } from '../../run-list.js';
import { read } from './server.js';

/** What the views need of an experiment, whether it is in the file or on the server. */
export interface Experiment {
  name: string;
  summary: ShownSummary;
  /** How many of its runs can be opened. */
  runsAtHand: number;
  /** Absent in a report. */
  workspace?: Workspace;
  has(runId: string): boolean;
  runs(query: RunQuery, page: number): Promise<RunPage>;
  run(runId: string, query: RunQuery): Promise<PlacedRun | null>;
}

export function embeddedExperiment(summary: ShownSummary, runs: ShownRun[]): Experiment {
  const byId = new Map(runs.map((run) => [run.runId, run]));
  const list = new RunList();
  for (const run of runs) list.add(run);
  return {
    name: summary.experiment,
    summary,
    runsAtHand: runs.length,
    has: (runId) => byId.has(runId),
    runs: async (query, page) => list.page(query, page),
    async run(runId, query) {
      const run = byId.get(runId);
      return run ? { run, ...list.placeOf(runId, query) } : null;
    },
  };
}

export async function servedExperiment(experiment: string, workspace: Workspace): Promise<Experiment> {
  const summary = await read('summary', { experiment });
  return {
    name: experiment,
    summary,
    runsAtHand: summary.runs,
    workspace,
    has: () => true,
    runs: (query, page) => read('runs', { experiment, ...query, page }),
    run: (id, query) => read('run', { experiment, id, ...query }),
  };
}
