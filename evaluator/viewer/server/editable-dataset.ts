import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Case } from '../../datasets/case.js';
import { questionKey } from '../../datasets/question-key.js';
import { readDataset } from '../../datasets/read-dataset.js';
import { appendCases, replaceReference } from '../../datasets/write-dataset.js';
import { InputError } from '../../errors/input-error.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';
import { versionOf } from './run-index.js';
import type { ViewerSettings } from './settings.js';

/** The dataset that the configuration or a flag names. No other is ever read or written. */
export class EditableDataset {
  readonly #path: string;
  readonly #options: { encoding?: string; warn(message: string): void };
  #read: { version: string; cases: Case[] } | undefined;

  constructor(path: string, { datasetEncoding, warn }: Pick<ViewerSettings, 'datasetEncoding' | 'warn'>) {
    this.#path = path;
    this.#options = { encoding: datasetEncoding, warn };
  }

  /** Another dataset may use the same id for another question, so the id alone counts only in the one that was scored. */
  async caseOf({ caseId, question }: RunResult, { dataset }: Summary): Promise<Case | undefined> {
    const wasScored = typeof dataset?.path === 'string' && resolve(dataset.path) === resolve(this.#path);
    const alike = question === null ? [] : await this.#casesAsking(question);
    return (wasScored ? await this.#cases() : alike).find(({ id }) => id === caseId) ?? alike[0];
  }

  /** Makes `reference` that of the run's case, which is added if need be. Returns what happened. */
  async setReference(run: RunResult, summary: Summary, reference: string): Promise<string> {
    const known = await this.caseOf(run, summary);
    if (!known) return this.addCase(run.question ?? '', reference, run.tags);
    if (known.references.length === 1 && known.references[0] === reference.trim()) return 'The reference is unchanged.';
    const version = await replaceReference(this.#path, known.id, reference, this.#options);
    return `The reference was saved. The earlier dataset is kept as ${version}.`;
  }

  async addCase(question: string, reference: string, tags: Case['tags'] = {}): Promise<string> {
    if (question.trim() === '') throw new InputError('A case needs a question, and none was captured.');
    if ((await this.#casesAsking(question)).length > 0)
      throw new InputError(`${this.#path} has this question already.`);
    const references = reference.trim() === '' ? [] : [reference];
    await appendCases(this.#path, [{ id: '', question, references, tags }], this.#options);
    return `The case was added to ${this.#path}.`;
  }

  async #casesAsking(question: string): Promise<Case[]> {
    const key = questionKey(question);
    return (await this.#cases()).filter((testCase) => questionKey(testCase.question) === key);
  }

  async #cases(): Promise<Case[]> {
    if (!existsSync(this.#path) || statSync(this.#path).size === 0) return [];
    const version = versionOf(this.#path);
    if (this.#read?.version !== version) this.#read = { version, cases: await readDataset(this.#path, this.#options) };
    return this.#read.cases;
  }
}
