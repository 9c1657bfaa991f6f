import type { Case } from '../../datasets/case.js';
import { caseFinder } from '../../datasets/case-finder.js';
import type { Run } from '../../runs/run.js';

/** A dataset as bytes, which can go to another thread or machine. */
export class CaseShelf {
  readonly bytes: Uint8Array;
  readonly #places: Map<Case, number>;
  readonly #find: ReturnType<typeof caseFinder>;

  static of(cases: Case[]): CaseShelf {
    return new CaseShelf(Buffer.from(JSON.stringify(cases)));
  }

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    const cases = JSON.parse(new TextDecoder().decode(bytes)) as Case[];
    this.#places = new Map(cases.map((each, place) => [each, place]));
    this.#find = caseFinder(cases);
  }

  find(run: Run, runsOfSession: readonly Run[]): { case: Case; place: number } | undefined {
    const found = this.#find(run, runsOfSession);
    return found && { case: found, place: this.#places.get(found) ?? -1 };
  }
}
