import type { Case } from '../../datasets/case.js';
import { caseFinder } from '../../datasets/case-finder.js';
import type { Run } from '../../runs/run.js';

const NEWLINE = 0x0a;
/** More cases than this under one key are parsed once and kept, since as many runs are likely to ask for them. */
const FEW_CASES = 8;

/** A dataset as JSON lines in shared memory: a fraction of the size of its objects, and one copy for all threads. */
export class CaseShelf {
  readonly bytes: Buffer;
  /** Where each case starts, and then where the last one ends. */
  readonly #starts = [0];
  readonly #find = caseFinder((keyOf) => this.#index(keyOf));

  /** Each case is made into JSON twice, to measure and to write it: keeping the texts would double the peak of memory. */
  static of(cases: Case[]): CaseShelf {
    const size = cases.reduce((sum, each) => sum + Buffer.byteLength(JSON.stringify(each)) + 1, 0);
    const bytes = Buffer.from(new SharedArrayBuffer(size));
    let written = 0;
    for (const each of cases) written += bytes.write(`${JSON.stringify(each)}\n`, written);
    return new CaseShelf(bytes);
  }

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.bytes = Buffer.from(buffer, byteOffset, length);
    for (let end = this.bytes.indexOf(NEWLINE); end >= 0; end = this.bytes.indexOf(NEWLINE, end + 1)) {
      this.#starts.push(end + 1);
    }
  }

  get size(): number {
    return this.#starts.length - 1;
  }

  jsonAt(place: number): string {
    return this.bytes.toString('utf8', this.#starts[place], (this.#starts[place + 1] ?? 0) - 1);
  }

  at(place: number): Case {
    return JSON.parse(this.jsonAt(place)) as Case;
  }

  find(run: Run, runsOfSession: readonly Run[]): { case: Case; place: number } | undefined {
    const place = (this.#find(run, runsOfSession) as PlacedCase | undefined)?.place;
    return place === undefined ? undefined : { case: this.at(place), place };
  }

  /** It is built at its first use, since most scorings need only some of the ways to a case. */
  #index(keyOf: (testCase: Case) => string | undefined): (key: string) => PlacedCase[] | undefined {
    let table: PlaceTable | undefined;
    const crowded = new Map<string, PlacedCase[]>();
    return (key) => {
      table ??= new PlaceTable(this.size, (place) => keyOf(this.at(place)));
      const cases =
        crowded.get(key) ??
        table
          .placesOf(key)
          .map((place) => Object.assign(this.at(place), { place }))
          .filter((testCase) => keyOf(testCase) === key);
      if (cases.length > FEW_CASES) crowded.set(key, cases);
      return cases.length > 0 ? cases : undefined;
    };
  }
}

type PlacedCase = Case & { place: number };

/** A hash table that keeps no keys, and so takes 12 bytes a place. Rarely it gives a place of another key too. */
class PlaceTable {
  readonly #hashes: Uint32Array;
  /** Of each bucket's chain of places, which ends in -1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor(size: number, keyAt: (place: number) => string | undefined) {
    this.#hashes = new Uint32Array(size);
    this.#first = new Int32Array(size).fill(-1);
    this.#next = new Int32Array(size);
    for (let place = size - 1; place >= 0; place--) {
      const key = keyAt(place);
      if (key === undefined) continue;
      const hash = fnv1a(key);
      this.#hashes[place] = hash;
      this.#next[place] = this.#first[hash % size] ?? -1;
      this.#first[hash % size] = place;
    }
  }

  placesOf(key: string): number[] {
    const hash = fnv1a(key);
    const places: number[] = [];
    for (let place = this.#first[hash % this.#first.length] ?? -1; place >= 0; place = this.#next[place] ?? -1) {
      if (this.#hashes[place] === hash) places.push(place);
    }
    return places;
  }
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
