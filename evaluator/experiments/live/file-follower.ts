import { hash } from 'node:crypto';
import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf } from '../../errors/input-error.js';
import { bytesAt } from '../collect/bytes-at.js';
import { rotatedFiles } from '../collect/rotation.js';

const CHUNK_BYTES = 1024 * 1024;
const HEAD_BYTES = 4096;
const NEWLINE = 0x0a;

/** How far a rotating file has been read. It holds no inode, so it survives a copy to another disk. */
export interface Position {
  /** The name of the file that is appended to. */
  name: string;
  /** The newest full file that was read to its end. The offset is in the file that comes next. */
  after: string;
  offset: number;
  /** A hash of that file's first bytes, which tells it from another in its place. */
  head: string;
}

export interface Lines {
  lines: string[];
  /** Behind them. */
  position: Position;
  /** They are all that had been written when the reading began. Under steady traffic, no read finds nothing. */
  isAll: boolean;
}

/** Reads the lines that are appended to a file, through its rotations, as `tail -F` does, but missing none. */
export class FileFollower {
  readonly #path: string;
  readonly #warn: (message: string) => void;
  #position: Position;
  #file: number | undefined;

  constructor(path: string, from: Position | undefined, warn: (message: string) => void) {
    const name = basename(path);
    this.#path = path;
    this.#warn = warn;
    this.#position = from?.name === name ? from : { name, after: '', offset: 0, head: '' };
  }

  /** The next lines, or nothing where all that was written is read. */
  async read(): Promise<Lines | undefined> {
    this.#file ??= await this.#openNext();
    const file = this.#file;
    if (file === undefined) return undefined;
    // Asked before reading: what was written before the file was moved is then sure to be seen.
    const isFinished = !isAt(file, this.#path);
    this.#startAgainIfReplaced(file);
    const left = Math.max(0, fstatSync(file).size - this.#position.offset);
    const bytes = linesFrom(file, this.#position.offset, left, isFinished);
    if (bytes.length > 0) {
      const offset = this.#position.offset + bytes.length;
      this.#position = { ...this.#position, offset, head: headOf(file, offset) };
    } else if (isFinished) {
      const full = (await this.#unread()).find((path) => isAt(file, path));
      this.close();
      this.#position = { ...this.#position, after: full ? basename(full) : this.#position.after, offset: 0 };
    } else return undefined;
    return { lines: bytes.toString().split('\n'), position: this.#position, isAll: !isFinished && left <= CHUNK_BYTES };
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  async #unread(): Promise<string[]> {
    const all = await rotatedFiles(this.#path).catch((error: unknown) => unlessMissing(error) ?? []);
    return all.filter((path) => basename(path) > this.#position.after);
  }

  /** The current file is opened first, so that one which is rotated in the meantime is not passed over. */
  async #openNext(): Promise<number | undefined> {
    const current = openIfThere(this.#path);
    const [full] = await this.#unread();
    if (full === undefined) return current;
    if (current !== undefined) closeSync(current);
    return openIfThere(full);
  }

  #startAgainIfReplaced(file: number): void {
    const { offset, head } = this.#position;
    if (offset === 0 || (fstatSync(file).size >= offset && headOf(file, offset) === head)) return;
    this.#warn(`The file that was being scored is gone from ${this.#path}. Going on with the one in its place.`);
    this.#position = { ...this.#position, offset: 0 };
  }
}

/** Whole lines only, unless the file is finished and nothing can end its last one. */
function linesFrom(file: number, offset: number, left: number, isFinished: boolean): Buffer {
  for (let most = CHUNK_BYTES; ; most *= 4) {
    const bytes = bytesAt(file, offset, Math.min(most, left));
    const end = bytes.lastIndexOf(NEWLINE) + 1;
    if (end > 0) return bytes.subarray(0, end);
    if (most >= left) return isFinished ? bytes : bytes.subarray(0, 0);
  }
}

const headOf = (file: number, offset: number): string => hash('sha256', bytesAt(file, 0, Math.min(offset, HEAD_BYTES)));

function isAt(file: number, path: string): boolean {
  return statSync(path, { throwIfNoEntry: false, bigint: true })?.ino === fstatSync(file, { bigint: true }).ino;
}

function openIfThere(path: string): number | undefined {
  try {
    return openSync(path, 'r');
  } catch (error) {
    return unlessMissing(error);
  }
}

function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}
