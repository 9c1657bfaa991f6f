import { ProtobufTraceSerializer } from '@opentelemetry/otlp-transformer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BrokenData } from '../../evaluator/spans/broken-data.js';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { decodeOtlpProtobuf, protobufToJson } from '../../evaluator/spans/otlp/decode-protobuf.js';
import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import { encodeOtlpProtobuf, jsonToProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import { aSpan, START_NS, sdkJson, sdkProtobuf, spanId } from '../support/trace-files.js';

const text = fc.string({ unit: 'binary' });
const attributes = fc
  .dictionary(text, fc.oneof(fc.maxSafeInteger(), fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' })), { maxKeys: 4 })
  .map((value) => JSON.parse(JSON.stringify(value)));
const anySpans = fc.array(
  fc
    .record({ name: text, attributes, resource: attributes, endNs: fc.bigInt(START_NS, 2n ** 63n - 1n) })
    .map((fields) => aSpan(1, fields)),
  { maxLength: 4 },
);

test('any spans survive encoding and decoding', () => {
  fc.assert(
    fc.property(anySpans, (spans) => {
      expect(decodeOtlpJson(JSON.stringify(encodeOtlpJson(spans))).spans).toEqual(spans);
      expect(decodeOtlpProtobuf(encodeOtlpProtobuf(spans)).spans).toEqual(spans);
    }),
    { seed: 1 },
  );
});

const sample = [
  aSpan(2, {
    parentSpanId: spanId(1),
    status: { code: 'error', message: 'no' },
    attributes: { text: 'é', count: -5, share: 0.5, flag: true, list: ['a', 'b'] },
    events: [{ name: 'seen', timeNs: START_NS + 1n, attributes: { at: 1 } }],
    links: [{ traceId: '12'.repeat(16), spanId: spanId(7), attributes: {} }],
  }),
];

test("what is written agrees with the SDK's serialisers", () => {
  const theirs = protobufToJson('ExportTraceServiceRequest', sdkProtobuf(sample));
  const ours = protobufToJson('ExportTraceServiceRequest', encodeOtlpProtobuf(sample));
  expect(theirs).toMatchObject(ours);
  const withNumbers = JSON.stringify(encodeOtlpJson(sample)).replace(/"intValue":"(-?\d+)"/g, '"intValue":$1');
  expect(JSON.parse(sdkJson(sample))).toMatchObject(JSON.parse(withNumbers));
});

test('the SDK reads a partial success', () => {
  const partialSuccess = { rejectedSpans: 3, errorMessage: 'no ids' };
  const bytes = jsonToProtobuf('ExportTraceServiceResponse', { partialSuccess });
  expect(ProtobufTraceSerializer.deserializeResponse(bytes)).toEqual({ partialSuccess });
});

test('a whole score is still a double', () => {
  const request = encodeOtlpJson([aSpan(1, { attributes: { 'gen_ai.evaluation.score.value': 1 } })]);
  expect(request.resourceSpans[0].scopeSpans[0].spans[0].attributes[0].value).toEqual({ doubleValue: 1 });
});

test('damaged protobuf is decoded or refused, and never throws anything else', () => {
  const sound = sdkProtobuf(sample);
  fc.assert(
    fc.property(fc.nat(sound.length - 1), fc.nat(255), (at, byte) => {
      try {
        decodeOtlpProtobuf(sound.with(at, byte));
      } catch (error) {
        expect(error).toBeInstanceOf(BrokenData);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(() => decodeOtlpProtobuf(sound.subarray(0, -1))).toThrow('not valid OTLP protobuf');
});
