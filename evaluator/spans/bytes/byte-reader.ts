import { BrokenData } from '../broken-data.js';

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Looks ahead in a stream of bytes. */
export class ByteReader {
  /** The bytes that have arrived and are not yet consumed. */
  buffer: Buffer = Buffer.alloc(0);
  /** How many bytes came before `buffer`. */
  offset = 0;
  /** Set where the bytes are those of a file as it lies on disk, so that a range can be read again. */
  readonly path: string | undefined;
  /** The last is read first. */
  readonly #sources: AsyncGenerator<Buffer>[];
  #damage: string | undefined;

  constructor(chunks: Chunks, path?: string) {
    this.#sources = [iterate(chunks)];
    this.path = path;
  }

  /** Waits until `buffer` holds so many bytes. False if the input ends first. */
  async fill(length: number): Promise<boolean> {
    if (this.buffer.length >= length) return true;
    const chunks = this.buffer.length > 0 ? [this.buffer] : [];
    let total = this.buffer.length;
    while (total < length) {
      const chunk = await this.#next();
      if (!chunk) break;
      chunks.push(chunk);
      total += chunk.length;
    }
    if (total > this.buffer.length) this.buffer = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
    return total >= length;
  }

  /** Consumes up to so many bytes of `buffer`. */
  take(length: number): Buffer {
    const taken = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }

  async *rest(): AsyncGenerator<Buffer> {
    while (await this.fill(1)) yield this.take(this.buffer.length);
  }

  /** Goes back to an earlier offset, given the bytes that were consumed since. */
  rewind(offset: number, consumed: Chunks): void {
    this.#sources.push(iterate([this.take(this.buffer.length)]), iterate(consumed));
    this.offset = offset;
  }

  /** Why the input ended early, if it did. It is given once, so that one fault is reported once. */
  takeDamage(): string | undefined {
    const damage = this.#damage;
    this.#damage = undefined;
    return damage;
  }

  async close(): Promise<void> {
    for (const source of this.#sources.splice(0)) await source.return(undefined);
  }

  async #next(): Promise<Buffer | undefined> {
    for (let source = this.#sources.at(-1); source; source = this.#sources.at(-1)) {
      try {
        const next = await source.next();
        if (!next.done) return next.value;
      } catch (error) {
        if (!(error instanceof BrokenData)) throw error;
        this.#damage = error.message;
      }
      this.#sources.pop();
    }
    return undefined;
  }
}

async function* iterate(chunks: Chunks): AsyncGenerator<Buffer> {
  yield* chunks;
}
