import { closeSync, fstatSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { bytesAt } from '../collect/bytes-at.js';

/** Where a text is in the journal. */
export interface Place {
  offset: number;
  length: number;
}

export interface Written<Entry> {
  entry: Entry;
  offset: number;
  /** Of the texts that were written with the entry. */
  places: Place[];
}

const LENGTH_BYTES = 4;

/**
 * A file that is only appended to. A record is the length of its header, the header (an entry and the lengths of its
 * texts, as JSON), and the texts. It counts once it is whole, so a crash loses it whole or not at all.
 */
export class Journal<Entry> {
  #file: number;
  #size = 0;

  constructor(path: string) {
    this.#file = openSync(path, 'a+', 0o600);
  }

  get size(): number {
    return this.#size;
  }

  /** Must come before any append. It passes over the texts, and cuts off all from a torn record or from `isEnd` on. */
  *replay(isEnd: (entry: Entry) => boolean): Generator<Written<Entry>> {
    const { size } = fstatSync(this.#file);
    for (;;) {
      const record = this.#recordAt(this.#size, size);
      if (!record || isEnd(record.entry)) break;
      this.#size = record.end;
      yield record;
    }
    ftruncateSync(this.#file, this.#size);
  }

  append(entry: Entry, texts: string[] = []): Written<Entry> {
    const bodies = texts.map((text) => Buffer.from(text));
    const lengths = bodies.map(({ length }) => length);
    const header = Buffer.from(JSON.stringify([entry, lengths]));
    const length = Buffer.allocUnsafe(LENGTH_BYTES);
    length.writeUInt32LE(header.length);
    const record = Buffer.concat([length, header, ...bodies]);
    const offset = this.#size;
    try {
      writeFileSync(this.#file, record);
    } catch (error) {
      // On a full disk, a later record that fits must not come after half of this one.
      ftruncateSync(this.#file, offset);
      throw error;
    }
    this.#size += record.length;
    return { entry, offset, places: placesFrom(offset + LENGTH_BYTES + header.length, lengths) };
  }

  read({ offset, length }: Place): string {
    return bytesAt(this.#file, offset, length).toString();
  }

  close(): void {
    closeSync(this.#file);
    // The number may go to the receiver's file next, and a late append must fail rather than land there.
    this.#file = -1;
  }

  #recordAt(offset: number, size: number): (Written<Entry> & { end: number }) | undefined {
    if (offset + LENGTH_BYTES > size) return undefined;
    const header = { offset: offset + LENGTH_BYTES, length: bytesAt(this.#file, offset, LENGTH_BYTES).readUInt32LE() };
    const start = header.offset + header.length;
    if (start > size) return undefined;
    try {
      const [entry, lengths] = JSON.parse(this.read(header)) as [Entry, number[]];
      const end = lengths.reduce((sum, length) => sum + length, start);
      return end > size ? undefined : { entry, offset, places: placesFrom(start, lengths), end };
    } catch {
      // A power cut can leave zeros at the end of a file.
      return undefined;
    }
  }
}

function placesFrom(start: number, lengths: number[]): Place[] {
  let end = start;
  return lengths.map((length) => {
    end += length;
    return { offset: end - length, length };
  });
}
