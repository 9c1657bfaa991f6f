import { BrokenData } from '../broken-data.js';
import { ByteReader, type Chunks } from '../bytes/byte-reader.js';
import { gunzip, isGzip } from '../bytes/gzip.js';
import { toUtf8, utf16Of } from '../bytes/utf16.js';
import { isZstd, unzstd } from '../bytes/zstd.js';
import { LIST_KEYS } from '../formats/formats.js';
import { isLengthPrefixed, prefixedMessages } from '../formats/length-prefixed.js';
import { isProtobuf, protobufRequests } from '../formats/otlp-protobuf.js';
import { JsonStream } from '../json/json-stream.js';
import { LIMITS, megabytes, OverLimit } from '../limits.js';
import { binaryKindOf } from './describe-content.js';

/** A parsed value, or why there is none. `position` follows the file's name in a message: `:12`, `, message 3`. */
export type Entry = { position: string; value: unknown } | { position: string; problem: string };

const HEAD_BYTES = 1024;

/** Takes off compression, framing and encoding, each known by its first bytes, down to the values inside. */
export class Unpacker {
  /** The first bytes inside all layers, to say what a file holds if it is not traces. */
  head: Buffer = Buffer.alloc(0);
  /** Where the first bytes were that are not UTF-8. */
  misencodedAt: string | undefined;
  readonly #file: ByteReader;
  #decompressed = 0;

  constructor(file: ByteReader) {
    this.#file = file;
  }

  entries(): AsyncGenerator<Entry> {
    return this.#unpack(this.#file, 0);
  }

  async *#unpack(reader: ByteReader, layer: number): AsyncGenerator<Entry> {
    if (layer > LIMITS.layers) throw new OverLimit(`it is packed more than the limit of ${LIMITS.layers} times over`);
    try {
      await reader.fill(HEAD_BYTES);
      const head = reader.buffer.subarray(0, HEAD_BYTES);
      this.head = head;
      const inner = this.#decoded(reader, head);
      if (inner) yield* this.#unpack(new ByteReader(inner), layer + 1);
      else if (isLengthPrefixed(head)) yield* this.#messages(reader, layer);
      else if (isProtobuf(head)) yield* this.#protobuf(reader);
      else if (binaryKindOf(head) === undefined) yield* this.#json(reader);
      const damage = reader.takeDamage();
      if (damage !== undefined) yield { position: '', problem: damage };
    } finally {
      await reader.close();
    }
  }

  #decoded(reader: ByteReader, head: Buffer): Chunks | undefined {
    if (isGzip(head)) return this.#limited(gunzip(reader));
    if (isZstd(head)) return this.#limited(unzstd(reader));
    const encoding = isLengthPrefixed(head) ? undefined : utf16Of(head);
    return encoding && toUtf8(reader, encoding);
  }

  async *#limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.#decompressed += chunk.length;
      if (this.#decompressed > Math.max(LIMITS.decompressedBytes, LIMITS.expansion * this.#file.offset)) {
        throw new OverLimit(
          `it decompresses to more than the limit of ${megabytes(LIMITS.decompressedBytes)} and ${LIMITS.expansion} ` +
            'times its own size. If it really holds traces, decompress it first',
        );
      }
      yield chunk;
    }
  }

  async *#messages(reader: ByteReader, layer: number): AsyncGenerator<Entry> {
    let count = 0;
    for await (const message of prefixedMessages(reader)) {
      const position = `, message ${++count}`;
      if (message instanceof BrokenData) yield { position, problem: message.message };
      else for await (const entry of this.#unpack(new ByteReader([message]), layer + 1)) yield { ...entry, position };
    }
  }

  async *#protobuf(reader: ByteReader): AsyncGenerator<Entry> {
    let start = reader.offset;
    for await (const value of protobufRequests(reader)) {
      const position = `, byte ${start}`;
      yield value instanceof BrokenData ? { position, problem: value.message } : { position, value };
      start = reader.offset;
    }
  }

  async *#json(reader: ByteReader): AsyncGenerator<Entry> {
    const stream = new JsonStream(reader, LIST_KEYS);
    for await (const { line, ...entry } of stream.entries()) yield { position: `:${line}`, ...entry };
    if (stream.misencodedLine !== undefined) this.misencodedAt ??= `:${stream.misencodedLine}`;
  }
}
