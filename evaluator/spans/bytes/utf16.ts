import type { ByteReader } from './byte-reader.js';

type Utf16 = 'utf-16le' | 'utf-16be';

/** By the byte-order mark, or by the zeros between the first characters. PowerShell's `>` writes UTF-16. */
export function utf16Of(head: Buffer): Utf16 | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

export async function* toUtf8(reader: ByteReader, encoding: Utf16): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of reader.rest()) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
