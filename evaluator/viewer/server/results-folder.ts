import { lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';
import type { Label, NewLabel } from '../../results/labels/label.js';
import { appendLabel, readLabels } from '../../results/labels/label-file.js';
import { RESULTS_FILE, readSummary, SUMMARY_FILE } from '../../results/read-experiment.js';
import type { ExperimentRow } from '../api.js';
import { Refusal } from './refusal.js';
import { indexRuns, type RunIndex, versionOf } from './run-index.js';

const MOST_DEPTH = 3;
const MOST_INDEXES = 3;

/** A link could lead anywhere, so it does not count. */
const holdsFile = (folder: string, name: string): boolean =>
  lstatSync(join(folder, name), { throwIfNoEntry: false })?.isFile() === true;

/** The experiments in a folder. A request names one, and only a name that was found here becomes a path. */
export class ResultsFolder {
  readonly #root: string;
  readonly #warn: (message: string) => void;
  #folders = new Map<string, string>();
  /** The last used comes last. */
  readonly #indexes = new Map<string, { version: string; index: Promise<RunIndex> }>();

  constructor(folder: string, warn: (message: string) => void) {
    this.#root = resolve(folder);
    this.#warn = warn;
  }

  rows(): ExperimentRow[] {
    const timeOf = (row: ExperimentRow): string => ('createdAt' in row ? row.createdAt : '');
    return [...this.#scan()]
      .map(([name, folder]) => rowOf(name, folder))
      .sort((a, b) => timeOf(b).localeCompare(timeOf(a)));
  }

  folderOf(name: string): string {
    const folder = this.#folders.get(name) ?? this.#scan().get(name);
    if (folder === undefined || !holdsFile(folder, SUMMARY_FILE))
      throw new Refusal(404, `There is no experiment "${name}".`);
    return folder;
  }

  /** The folder of an experiment whose runs can be read. */
  wholeFolderOf(name: string): string {
    const folder = this.folderOf(name);
    if (!holdsFile(folder, RESULTS_FILE))
      throw new InputError(`${name} has no ${RESULTS_FILE}. Score the traces again.`);
    return folder;
  }

  runsOf(name: string): Promise<RunIndex> {
    const path = join(this.wholeFolderOf(name), RESULTS_FILE);
    const version = versionOf(path);
    const known = this.#indexes.get(path);
    const index = known?.version === version ? known.index : indexRuns(path);
    this.#indexes.delete(path);
    this.#indexes.set(path, { version, index });
    for (const stale of [...this.#indexes.keys()].slice(0, -MOST_INDEXES)) this.#indexes.delete(stale);
    return index;
  }

  async labelsOf(name: string): Promise<Label[]> {
    const labels = readLabels(this.folderOf(name), this.#warn);
    if (labels.length === 0) return [];
    const runs = await this.runsOf(name);
    return labels.filter(({ runId }) => runs.has(runId));
  }

  /** Beside the experiment, where it outlives it, unless that is outside the folder that is served. */
  addLabel(name: string, label: NewLabel): Label {
    const folder = this.folderOf(name);
    return appendLabel(folder === this.#root ? folder : dirname(folder), label);
  }

  #scan(): Map<string, string> {
    const nameOf = (folder: string): string => relative(this.#root, folder).replaceAll(sep, '/') || basename(folder);
    this.#folders = new Map(experimentsUnder(this.#root, MOST_DEPTH).map((folder) => [nameOf(folder), folder]));
    return this.#folders;
  }
}

function experimentsUnder(folder: string, depth: number): string[] {
  try {
    const inner = (depth > 0 ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
      .flatMap(({ name }) => experimentsUnder(join(folder, name), depth - 1));
    return holdsFile(folder, SUMMARY_FILE) ? [folder, ...inner] : inner;
  } catch {
    return [];
  }
}

function rowOf(name: string, folder: string): ExperimentRow {
  try {
    const { createdAt, runs, statuses, passRate, passRateInterval, latency, judge, causes, incomplete } =
      readSummary(folder);
    const more = { judge: judge?.name ?? null, blamed: causes[0]?.step ?? null, incomplete: incomplete.length > 0 };
    return { name, createdAt, runs, statuses, passRate, passRateInterval, latency, ...more };
  } catch (error) {
    return {
      name,
      problem: error instanceof InputError ? error.message : `${SUMMARY_FILE} is damaged (${messageOf(error)}).`,
    };
  }
}
