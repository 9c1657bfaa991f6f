import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  aSpan,
  lengthPrefixed,
  namesIn,
  readContent,
  sdkJson,
  sdkProtobuf,
  zstdFrame,
} from '../support/trace-files.js';

const spans = [aSpan(1, { attributes: { question: 'Is the café open? 📚' } }), aSpan(2)];
const lines = spans.map((span) => `${sdkJson([span])}\n`);
const text = lines.join('');
const messages = spans.map((span) => sdkProtobuf([span]));
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${text}`,
    'files with byte-order marks, joined': lines.map((line) => `\ufeff${line}`).join(''),
    'CRLF and blank lines': text.replaceAll('\n', '\r\n\r\n'),
    'CR alone': text.replaceAll('\n', '\r'),
    'the zeros that log rotation leaves': '\0'.repeat(2000) + text,
    'UTF-16': utf16(`\ufeff${text}`),
    'UTF-16 with no mark': utf16(text),
    'big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
    'big-endian UTF-16 with no mark': utf16(text).swap16(),
    gzip: gzipSync(text),
    'gzip of several members': Buffer.concat(lines.map((line) => gzipSync(line))),
    'gzip with padding after it': Buffer.concat([gzipSync(text), Buffer.alloc(100_000)]),
    'gzip twice': gzipSync(gzipSync(text)),
    'gzip of UTF-16': gzipSync(utf16(`\ufeff${text}`)),
    'gzip of protobuf': gzipSync(sdkProtobuf(spans)),
    'zstd of several frames': Buffer.concat(lines.map(zstdFrame)),
    'zstd after a skippable frame': Buffer.concat([Buffer.from('502a4d1802000000ffff', 'hex'), zstdFrame(text)]),
    'zstd around length-prefixed protobuf': zstdFrame(lengthPrefixed(messages)),
    "the Collector's zstd framing of JSON": lengthPrefixed(lines.map(zstdFrame)),
    "the Collector's zstd framing of protobuf": lengthPrefixed(messages.map(zstdFrame)),
  }),
)('%s changes nothing', async (_, content) => {
  expect(await readContent(content)).toEqual({ spans, logs: [], skipped: [], warnings: [] });
});

/** Forty lines of OTLP JSON, with spans named "step 1" to "step 40", through `zstd -19`. */
const FROM_ZSTD = [
  'KLUv/QRo3QYAMskcGIBtA6ojgil3sf0BQehsd1dEBBPIgWQKA+qNHWuL/fJv515W3kQ7OqRBdqz3zlszXvvK7rox26X7icdGGO6h+5xrjbG1/t',
  '27mQFjylVNhJ5UQkblLaupgjxeKiGRIcLnQA0Dn5QKJeSzvIaI0ImYJzopBVeoMdimXsscwIOkMRJgUAgchqBhCJKgwt8I//0d/ft64uOfjxe+',
  '3Z/eeuP329tjX498/LZv/vh54pF9fb159N7vMeQ1733gxYM+PeH/1Esq9FouyCk00qPMa5c5VZO/CbY2kV0FeFq73g==',
].join('');

test("the zstd command's output is read", async () => {
  const read = await readContent(Buffer.from(FROM_ZSTD, 'base64'));
  expect(namesIn(read)).toEqual(Array.from({ length: 40 }, (_, index) => `step ${index + 1}`));
});

test('text in a legacy code page is read, with a warning that names the line', async () => {
  const read = await readContent(Buffer.from(lines.toReversed().join('').replace('📚', ''), 'latin1'));
  expect(read.spans).toHaveLength(2);
  expect(read.warnings).toEqual([expect.stringContaining('file:2 is not UTF-8')]);
});
