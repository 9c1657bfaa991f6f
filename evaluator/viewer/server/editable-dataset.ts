import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Case } from '../../datasets/case.js';
import { conversationKey, questionKey } from '../../datasets/question-key.js';
import { readDataset } from '../../datasets/read-dataset.js';
import { appendCases, replaceReference } from '../../datasets/write-dataset.js';
import { InputError } from '../../errors/input-error.js';
import type { RunResult } from '../../results/run-result.js';
import { versionOf } from './run-index.js';
import type { ViewerSettings } from './settings.js';

/** A run, with what it takes to find its case or to make one. */
export interface Asked extends Pick<RunResult, 'caseId' | 'question' | 'tags'> {
  earlierTurns?: string[];
  /** The path of the dataset that it was scored with. */
  scoredWith?: string | null;
}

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
  async caseOf({ caseId, question, earlierTurns, scoredWith }: Asked): Promise<Case | undefined> {
    const cases = await this.#cases();
    const [key, conversation] = [
      questionKey(question ?? ''),
      conversationKey({ earlierTurns, question: question ?? '' }),
    ];
    const alike = cases.filter((testCase) => questionKey(testCase.question) === key);
    const wasScored = typeof scoredWith === 'string' && resolve(scoredWith) === resolve(this.#path);
    return (
      (wasScored ? cases : alike).find(({ id }) => id === caseId) ??
      alike.find((testCase) => conversationKey(testCase) === conversation) ??
      alike.find((testCase) => !testCase.earlierTurns)
    );
  }

  /** Makes `reference` that of the run's case, which is added if need be. Returns what happened. */
  async setReference(asked: Asked, reference: string): Promise<string> {
    const known = await this.caseOf(asked);
    if (!known) return this.addCase(asked, reference);
    if (known.references.length === 1 && known.references[0] === reference.trim()) return 'The reference is unchanged.';
    const version = await replaceReference(this.#path, known.id, reference, this.#options);
    return `The reference was saved. The earlier dataset is kept as ${version}.`;
  }

  async addCase(asked: Asked, reference: string): Promise<string> {
    const { question, earlierTurns, tags } = asked;
    if (!question?.trim()) throw new InputError('A case needs a question, and none was captured.');
    if (await this.caseOf(asked)) throw new InputError(`${this.#path} has this question already.`);
    const references = reference.trim() === '' ? [] : [reference];
    await appendCases(this.#path, [{ id: '', question, earlierTurns, references, tags }], this.#options);
    return `The case was added to ${this.#path}.`;
  }

  /** A dataset that cannot be read must not stop people from labelling. Writing to it checks it again. */
  async #cases(): Promise<Case[]> {
    if (!existsSync(this.#path)) return [];
    const version = versionOf(this.#path);
    if (this.#read?.version === version) return this.#read.cases;
    const cases = await readDataset(this.#path, this.#options).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      this.#options.warn(error.message);
      return [];
    });
    this.#read = { version, cases };
    return cases;
  }
}
