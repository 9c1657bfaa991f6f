import { InputError } from '../../errors/input-error.js';
import { isNewLabel, type Label, OVERALL, PAIRWISE } from '../../results/labels/label.js';
import { netScore } from '../../results/labels/net-score.js';
import { readSummary } from '../../results/read-experiment.js';
import type { RunResult } from '../../results/run-result.js';
import type { DatasetChange, PairwiseState, PlacedRun, ReviewState, Writes } from '../api.js';
import { queryOf } from '../run-list.js';
import type { Asked, EditableDataset } from './editable-dataset.js';
import { Refusal } from './refusal.js';
import type { ResultsFolder } from './results-folder.js';

/** What people say of runs, and what that changes in the dataset. */
export class Review {
  readonly #results: ResultsFolder;
  readonly #dataset: EditableDataset | undefined;

  constructor(results: ResultsFolder, dataset: EditableDataset | undefined) {
    this.#results = results;
    this.#dataset = dataset;
  }

  async state(address: URLSearchParams): Promise<ReviewState | null> {
    const experiment = address.get('experiment') ?? '';
    const { placed, labels } = await this.#turn(address, address.get('metric') ?? OVERALL);
    if (!placed) return null;
    const ofSteps = (wanted: boolean): Label[] => labels.filter(({ spanId }) => (spanId !== undefined) === wanted);
    return {
      ...placed,
      labels: labels.filter(({ runId }) => runId === placed.run.runId),
      answered: { answer: runsByMetric(ofSteps(false)), step: runsByMetric(ofSteps(true)) },
      references: await this.#referencesOf(experiment, placed.run),
    };
  }

  async pairwise(address: URLSearchParams): Promise<PairwiseState | null> {
    const experiment = address.get('experiment') ?? '';
    const { placed, labels } = await this.#turn(address, PAIRWISE);
    if (!placed) return null;
    return {
      ...placed,
      current: await this.#currentFor(experiment, placed.run, address.get('baseline')),
      references: await this.#referencesOf(experiment, placed.run),
      vote: voteOn(placed.run, labels)?.value ?? null,
      score: netScore(labels),
    };
  }

  async label(body: Writes['label']['body']): Promise<Label> {
    if (!isNewLabel(body) || body.scale === 'pairwise' || body.metric === PAIRWISE)
      throw new InputError('This is not a label: it needs a metric, a scale and a value on that scale.');
    const { steps } = await this.#run(body);
    if (body.spanId !== undefined && !steps.some(({ spanId }) => spanId === body.spanId))
      throw new Refusal(404, 'The run has no such step.');
    return this.#results.addLabel(body.experiment, {
      ...body,
      note: body.note?.trim() || undefined,
      against: undefined,
    });
  }

  async reference(body: Writes['reference']['body']): Promise<DatasetChange> {
    return { message: await this.#setReference(body.experiment, await this.#run(body), body.reference) };
  }

  async vote(body: Writes['vote']['body']): Promise<DatasetChange> {
    const { experiment, runId, value, against, baseline } = body;
    const label = { runId, metric: PAIRWISE, scale: 'pairwise' as const, value, against };
    if (value === null || !isNewLabel(label)) throw new InputError('A vote is 1, 0 or -1.');
    const run = await this.#run(body);
    if (value === 1 && !run.answer?.trim())
      throw new InputError('This run has no answer, so it cannot be the better one.');
    if ((await this.#currentFor(experiment, run, baseline))?.text !== against)
      throw new Refusal(409, 'The current answer has changed since this page was opened. Load it again.');

    const earlier = voteOn(run, await this.#results.labelsOf(experiment));
    this.#results.addLabel(experiment, label);
    if (!this.#dataset) return { message: 'The vote was saved.' };
    const references = (await this.#referencesOf(experiment, run)) ?? [];
    const undoesWin = earlier?.value === 1 && references[0] === run.answer?.trim();
    const winner = value === 1 ? run.answer : references.length === 0 || undoesWin ? against : null;
    if (winner === null) return { message: 'The vote was saved. The reference stays.' };
    try {
      return { message: await this.#setReference(experiment, run, winner) };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`The vote was saved, but not the reference. ${error.message}`)
        : error;
    }
  }

  /** The run that the address names, or else the first with no answer yet. Worst first would give the verdict away. */
  async #turn(address: URLSearchParams, metric: string): Promise<{ placed?: PlacedRun; labels: Label[] }> {
    const experiment = address.get('experiment') ?? '';
    const runs = await this.#results.runsOf(experiment);
    const query = { ...queryOf(address), sort: 'shuffled' };
    const rows = runs.list.find(query);
    const queued = new Set(rows.map(({ runId }) => runId));
    const all = await this.#results.labelsOf(experiment);
    const done = new Set(
      all.flatMap((label) => (label.metric === metric && label.value !== null && !label.spanId ? label.runId : [])),
    );
    const id = address.get('id') ?? (rows.find(({ runId }) => !done.has(runId)) ?? rows[0])?.runId ?? '';
    const run = await runs.read(id);
    return {
      placed: run && { run, ...runs.list.placeOf(id, query) },
      labels: all.filter(({ runId }) => runId === id || queued.has(runId)),
    };
  }

  async #currentFor(experiment: string, run: RunResult, baseline?: string | null): Promise<PairwiseState['current']> {
    const against = voteOn(run, await this.#results.labelsOf(experiment))?.against;
    if (against !== undefined) return { text: against, origin: 'vote' };
    const [reference] = (await this.#referencesOf(experiment, run)) ?? run.references;
    if (reference !== undefined) return { text: reference, origin: 'reference' };
    const other = baseline ? await (await this.#results.runsOf(baseline)).counterpartOf(run) : undefined;
    return other?.answer ? { text: other.answer, origin: 'baseline' } : null;
  }

  async #referencesOf(experiment: string, run: RunResult): Promise<string[] | null> {
    return (await this.#dataset?.caseOf(await this.#asked(experiment, run)))?.references ?? null;
  }

  async #setReference(experiment: string, run: RunResult, reference: string): Promise<string> {
    return required(this.#dataset).setReference(await this.#asked(experiment, run), reference);
  }

  async #asked(experiment: string, run: RunResult): Promise<Asked> {
    const runs = await this.#results.runsOf(experiment);
    const turns: string[] = [];
    for (const { runId } of runs.list.turnsUpTo(run.runId)) {
      const { history = [], question } = (await runs.read(runId)) ?? {};
      turns.push(...history.flatMap((turn) => turn.question || []));
      if (question && runId !== run.runId) turns.push(question);
    }
    const scoredWith = readSummary(this.#results.folderOf(experiment)).dataset?.path;
    return { ...run, earlierTurns: turns.length > 0 ? turns : undefined, scoredWith };
  }

  async #run({ experiment, runId }: { experiment: string; runId: string }): Promise<RunResult> {
    const run = await (await this.#results.runsOf(experiment)).read(runId);
    if (!run) throw new Refusal(404, `${experiment} has no such run.`);
    return run;
  }
}

function runsByMetric(labels: Label[]): Record<string, number> {
  const runs = new Map<string, Set<string>>();
  for (const { metric, runId, value } of labels)
    if (value !== null) runs.set(metric, (runs.get(metric) ?? new Set<string>()).add(runId));
  return Object.fromEntries([...runs].map(([metric, ids]) => [metric, ids.size]));
}

const voteOn = (run: RunResult, labels: Label[]): Label | undefined =>
  labels.find(({ runId, metric, value }) => runId === run.runId && metric === PAIRWISE && value !== null);

export function required(dataset: EditableDataset | undefined): EditableDataset {
  if (!dataset) throw new InputError('No dataset is named. Start otel-eval view with --dataset FILE.');
  return dataset;
}
