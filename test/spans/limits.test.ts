import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { jsonToProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import { aSpan, namesIn, readContent, sdkJson, ZSTD_HEADER, zstdBlockHeader } from '../support/trace-files.js';

const line = `${sdkJson([aSpan(1)])}\n`;

/** A zstd frame of some text followed by one byte, repeated for so many megabytes. */
function repeated(text: string, byte: string, megabytes: number) {
  const run = (isLast: boolean) => Buffer.concat([zstdBlockHeader('run', 128 * 1024, isLast), Buffer.from(byte)]);
  const runs = Array.from({ length: megabytes * 8 }, (_, index) => run(index === megabytes * 8 - 1));
  return Buffer.concat([ZSTD_HEADER, zstdBlockHeader('raw', text.length, false), Buffer.from(text), ...runs]);
}

test('a small file that decompresses without end is refused', async () => {
  await expect(readContent(repeated(line, ' ', 10_000))).rejects.toThrow(
    'decompresses to more than the limit of 256 MB',
  );
});

test('a line or a string without end is refused', async () => {
  await expect(readContent(repeated(line, 'a', 200))).rejects.toThrow('line 2 is larger than the limit of 128 MB');
  await expect(readContent(repeated('{"a":"', 'a', 200))).rejects.toThrow('JSON value in it is larger than the limit');
});

test('a length or a zstd window over the limit is refused before it is allocated', async () => {
  await expect(readContent(Buffer.from('08ffffff0a020a00', 'hex'))).rejects.toThrow('larger than the limit of 128 MB');
  await expect(readContent(Buffer.from('28b52ffd00a001000000', 'hex'))).rejects.toThrow('memory needed to decompress');
});

test('a line that is nested too deeply is skipped', async () => {
  const read = await readContent(`{"a":${'['.repeat(200_000)}${']'.repeat(200_000)}}\n${line}`);
  expect(namesIn(read)).toEqual(['step 1']);
  expect(read.skipped).toEqual(['file:1: it is nested deeper than the limit of 500 levels']);
});

test('protobuf has the same limit on nesting', async () => {
  let value: object = { stringValue: 'x' };
  for (let level = 0; level < 300; level++) value = { arrayValue: { values: [value] } };
  const request = { resourceSpans: [{ resource: { attributes: [{ key: 'a', value }] } }] };
  await expect(readContent(jsonToProtobuf('ExportTraceServiceRequest', request))).rejects.toThrow('nested deeper');
});

test('compression inside compression ends somewhere', async () => {
  let content = Buffer.from(line);
  for (let layer = 0; layer < 5; layer++) content = gzipSync(content);
  await expect(readContent(content)).rejects.toThrow('packed more than the limit of 4 times');
});

test('a flood of unreadable lines ends the reading', async () => {
  await expect(readContent(line + 'x\n'.repeat(100_001))).rejects.toThrow('100000 unreadable lines in a row');
});
