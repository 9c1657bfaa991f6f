import { expect, test } from 'vitest';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { spanId, TRACE_ID } from '../support/trace-files.js';

const requestOf = (span: object) => ({
  resourceSpans: [{ scopeSpans: [{ spans: [{ traceId: TRACE_ID, spanId: spanId(1), ...span }] }] }],
});
const decode = (span: object) => decodeOtlpJson(requestOf(span)).spans[0];
const valueOfAny = (value: unknown) => decode({ attributes: [{ key: 'a', value }] }).attributes.a;
const bytes = Buffer.from(TRACE_ID, 'hex');

test.each([
  ['upper case', TRACE_ID.toUpperCase()],
  ['base64', bytes.toString('base64')],
  ['a UUID', '5c0f1e2d-3b4a-5968-7766-554433221100'],
  ['a Buffer', bytes.toJSON()],
  ['a Uint8Array', { ...new Uint8Array(bytes) }],
  ['a list of bytes', [...bytes]],
])('an id written as %s becomes lower-case hex', (_, traceId) => {
  expect(decode({ traceId }).traceId).toBe(TRACE_ID);
});

test('dropped leading zeros come back, and other ids become the same hex every time', () => {
  expect(decode({ traceId: 'abc' }).traceId).toBe('abc'.padStart(32, '0'));
  const { spanId, parentSpanId } = decode({ spanId: 'step-one', parentSpanId: 'step-one' });
  expect(spanId).toMatch(/^[0-9a-f]{16}$/);
  expect(parentSpanId).toBe(spanId);
  expect(decode({ spanId: 'step-two' }).spanId).not.toBe(spanId);
});

test.each(['', null, '0000000000000000', 'AAAAAAAAAAA=', 'None'])('the parent %j is no parent', (parentSpanId) => {
  expect(decode({ parentSpanId })).not.toHaveProperty('parentSpanId');
});

test('snake_case keys, enum names and the old name for scopes are read', () => {
  const span = {
    trace_id: TRACE_ID,
    span_id: spanId(2),
    parent_span_id: spanId(1),
    kind: 'SPAN_KIND_CLIENT',
    status: { code: 'STATUS_CODE_ERROR' },
    start_time_unix_nano: '1760000000000000001',
    end_time_unix_nano: { low: 5, high: 409781933 },
    attributes: [{ key: 'a', value: { string_value: null, int_value: '7' } }],
  };
  const scoped = { instrumentation_library: { name: 'old' }, spans: [span] };
  expect(decodeOtlpJson({ resource_spans: [{ instrumentation_library_spans: [scoped] }] }).spans).toMatchObject([
    {
      parentSpanId: spanId(1),
      kind: 3,
      status: { code: 'error' },
      startNs: 1760000000000000001n,
      endNs: 409781933n * 2n ** 32n + 5n,
      attributes: { a: 7 },
      scope: { name: 'old' },
    },
  ]);
});

test.each([
  [{ intValue: 4 }, 4],
  [{ intValue: '9007199254740993' }, '9007199254740993'],
  [{ intValue: { low: -2, high: -1 } }, -2],
  [{ doubleValue: '0.5' }, 0.5],
  [{ doubleValue: 'NaN' }, 'NaN'],
  [{ boolValue: false }, false],
  [{}, null],
  [{ arrayValue: {} }, []],
  [{ kvlistValue: { values: [{ key: 'b', value: { arrayValue: { values: [{ stringValue: '' }] } } }] } }, { b: [''] }],
  [{ Value: { StringValue: 'from Go' } }, 'from Go'],
  ['unwrapped', 'unwrapped'],
])('the value %j is %j', (value, expected) => {
  expect(valueOfAny(value)).toEqual(expected);
});

test('bare integers keep every digit, and digits inside strings are left alone', () => {
  const note = 'say \\"x\\": 12345678901234567890, NaN \\\\';
  const text = `{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":${BigInt(`0x${TRACE_ID}`)},"spanId":-2,
    "startTimeUnixNano":1760000000123456789,"endTimeUnixNano":1760000000123456790,"attributes":[
    {"key":"note","value":{"stringValue":"${note}"}},{"key":"n","value":{"intValue":-9007199254740993}},
    {"key":"x","value":{"doubleValue":0.12345678901234567890}},{"key":"y","value":{"doubleValue":-Infinity}}]}]}]}]}`;
  expect(decodeOtlpJson(text).spans[0]).toMatchObject({
    traceId: TRACE_ID,
    spanId: 'fffffffffffffffe',
    startNs: 1760000000123456789n,
    endNs: 1760000000123456790n,
    attributes: { note: JSON.parse(`"${note}"`), n: '-9007199254740993', x: 0.12345678901234568, y: '-Infinity' },
  });
});

test.each([
  [{ startTimeUnixNano: '1760000000000000000' }],
  [{ endTimeUnixNano: '1760000000000000000' }],
  [{ startTimeUnixNano: '1760000000000000000', endTimeUnixNano: '1750000000000000000' }],
  [{ startTimeUnixNano: '1760000000000000000', endTimeUnixNano: '9'.repeat(25) }],
])('a span with a missing or impossible time lasts no time: %j', (times) => {
  expect(decode(times)).toMatchObject({ startNs: 1760000000000000000n, endNs: 1760000000000000000n });
});

test('an attribute named __proto__ is an attribute like any other', () => {
  const value = { kvlistValue: { values: [{ key: 'polluted', value: { boolValue: true } }] } };
  const { attributes } = decode({ attributes: [{ key: '__proto__', value }] });
  expect(Object.entries(attributes)).toEqual([['__proto__', { polluted: true }]]);
  expect(attributes.polluted).toBeUndefined();
});
