import { expect, test } from 'vitest';
import { namesIn, readContent } from '../support/trace-files.js';

const step = (name: string, fields: object = {}) => ({
  run_id: 'visit-4',
  name,
  start_time: 1760000000.1049836,
  end_time: 1760000000.70007,
  status: 'success',
  inputs: { args: ['When do you open?'], kwargs: {} },
  outputs: 'At 9.',
  ...fields,
});

test("a session's steps are parentless spans of one trace", async () => {
  const failed = { status: 'error', outputs: { error: 'KeyError', message: 'no hours' } };
  const { spans } = await readContent({
    'visit-4': [step('search', { branch: 'north' }), step('write', failed)],
    'visit-5': [step('search')],
  });
  expect(spans[0].attributes).toEqual({
    'session.id': 'visit-4',
    'otel_eval.input': '{"args":["When do you open?"],"kwargs":{}}',
    'otel_eval.output': '"At 9."',
    'otel_eval.metadata.branch': 'north',
  });
  expect(spans[1]).toMatchObject({
    traceId: spans[0].traceId,
    status: { code: 'error', message: 'no hours' },
    attributes: { 'error.type': 'KeyError' },
  });
  expect(spans[2].traceId).not.toBe(spans[0].traceId);
  expect(spans.filter((span) => span.parentSpanId)).toEqual([]);
});

test('a latency is within a nanosecond of the difference of the recorded floats', async () => {
  const [{ startNs, endNs }] = (await readContent({ 'visit-4': [step('search')] })).spans;
  expect(Math.abs(Number(endNs - startNs) - (1760000000.70007 - 1760000000.1049836) * 1e9)).toBeLessThanOrEqual(1);
});

test('steps that start at the same tick keep their order by id', async () => {
  const { spans } = await readContent({ 'visit-4': ['d', 'a', 'a', 'c', 'b'].map((name) => step(name)) });
  const ids = spans.map((span) => span.spanId);
  expect([...new Set(ids)].sort()).toEqual(ids);
});

test('a broken step is skipped, and the rest of its session kept', async () => {
  const read = await readContent({ 'visit-4': [{ name: 'lost' }, step('write')], 'visit-5': [] });
  expect(namesIn(read)).toEqual(['write']);
  expect(read.skipped).toEqual(['file:1: a step has no name or no start_time']);
});
