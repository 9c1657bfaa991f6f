import type { ByteReader } from './byte-reader.js';

const [NEWLINE, SPACE, COMMA] = [0x0a, 0x20, 0x2c];

/** Moves through the bytes of a text and counts its lines. */
export class TextCursor {
  line = 1;
  readonly #reader: ByteReader;

  constructor(reader: ByteReader) {
    this.#reader = reader;
  }

  /** The bytes before the next `end`, or all that are left, without consuming them. Nothing if they are too many. */
  async peek(limit: number, end: string | number = NEWLINE): Promise<Buffer | undefined> {
    const reader = this.#reader;
    for (let searched = 0; searched <= limit; ) {
      const length = reader.buffer.indexOf(end, Math.max(0, searched - 8));
      if (length >= 0) return length <= limit ? reader.buffer.subarray(0, length) : undefined;
      searched = reader.buffer.length;
      await reader.fill(Math.min(2 * searched, limit + 1));
      if (reader.buffer.length === searched && searched <= limit) return reader.buffer;
    }
    return undefined;
  }

  async skipLine(): Promise<void> {
    const reader = this.#reader;
    while (await reader.fill(1)) {
      const end = reader.buffer.indexOf(NEWLINE);
      reader.take(end < 0 ? reader.buffer.length : end + 1);
      if (end >= 0) break;
    }
    this.line++;
  }

  /** Passes white space, commas, and byte-order marks, which joined files have in the middle. False at the end. */
  async skipBlanks(): Promise<boolean> {
    const reader = this.#reader;
    while (await reader.fill(1)) {
      if (!this.#skipBufferedBlanks()) continue;
      const isMark = reader.buffer[0] === 0xef && (await reader.fill(3)) && reader.buffer.readUIntBE(0, 3) === 0xefbbbf;
      if (!isMark) return true;
      reader.take(3);
    }
    return false;
  }

  #skipBufferedBlanks(): boolean {
    const { buffer } = this.#reader;
    let at = 0;
    for (; at < buffer.length; at++) {
      const byte = buffer[at] as number;
      if (byte === NEWLINE) this.line++;
      else if (byte > SPACE && byte !== COMMA) break;
    }
    this.#reader.take(at);
    return at < buffer.length;
  }
}
