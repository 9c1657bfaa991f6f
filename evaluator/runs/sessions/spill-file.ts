import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';

const BUFFER_BYTES = 8 * 1024 * 1024;

/** A text's number, in the order of appending. */
export type Place = number;

/** Holds texts until they are asked for again: in memory at first, and in a temporary file once they outgrow it. */
export class SpillFile {
  readonly #buffer: Buffer;
  /** Where each text starts, and then where the last one ends. */
  readonly #starts = [0];
  #buffered = 0;
  #written = 0;
  #file: number | undefined;

  constructor(bufferBytes = BUFFER_BYTES) {
    this.#buffer = Buffer.allocUnsafe(bufferBytes);
  }

  append(text: string): Place {
    const mostBytes = text.length * 3;
    if (this.#buffered + mostBytes > this.#buffer.length) {
      this.#write(this.#buffer.subarray(0, this.#buffered));
      this.#buffered = 0;
    }
    if (mostBytes > this.#buffer.length) this.#write(Buffer.from(text));
    else this.#buffered += this.#buffer.write(text, this.#buffered);
    this.#starts.push(this.#written + this.#buffered);
    return this.#starts.length - 2;
  }

  read(place: Place): string {
    const offset = this.#starts[place] ?? 0;
    const length = (this.#starts[place + 1] ?? 0) - offset;
    const inBuffer = offset - this.#written;
    if (this.#file === undefined || inBuffer >= 0) return this.#buffer.toString('utf8', inBuffer, inBuffer + length);
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.#file, bytes, 0, length, offset);
    return bytes.toString();
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #write(bytes: Buffer): void {
    try {
      this.#file ??= openNamelessFile();
      writeFileSync(this.#file, bytes);
    } catch (error) {
      throw new InputError(
        `Could not keep spans in ${tmpdir()} while grouping them: ${messageOf(error)}. ` +
          'Set TMPDIR to a folder with as much free space as the input takes uncompressed.',
      );
    }
    this.#written += bytes.length;
  }
}

/** Unlinked at once, so that not even a killed process leaves users' conversations behind. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `otel-eval-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
