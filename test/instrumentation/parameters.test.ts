import { expect, test } from 'vitest';
import { param, step, withRequest, withSession } from '../../instrumentation/index.js';
import { recordSpans } from '../support/tracing.js';

const asking = (values: string, fn) => withRequest({ baggage: values.replace(/(^|,)/g, '$1otel_eval.param.') }, fn);
const read = step('read', () => [param('k', 2), param('model', 'small'), param('strict', true)]);

test('a request cannot set a parameter unless the app has opted in', () => {
  const spans = recordSpans();
  expect(asking('k=5,model=large', read)).toEqual([2, 'small', true]);
  expect(spans[0].attributes).toMatchObject({ 'otel_eval.param.k': 2, 'otel_eval.param.model': 'small' });
});

test("a request's values take the type of the default, and are recorded", () => {
  const spans = recordSpans({ paramsFromRequests: true });
  expect(asking('k=0,model=4,strict=false', read)).toEqual([0, '4', false]);
  expect(spans[0].attributes).toMatchObject({ 'otel_eval.param.k': 0, 'otel_eval.param.strict': false });
});

test('only the named parameters can be set, and only to values of their type', () => {
  recordSpans({ paramsFromRequests: ['k', 'strict'] });
  expect(asking('k=5,model=large,strict=perhaps', read)).toEqual([5, 'small', true]);
  expect(asking('k=Infinity', read)[0]).toBe(2);
});

test('a parameter read outside any span goes on the spans that follow it', () => {
  const spans = recordSpans();
  withSession('s', () => step('later', (_k: number) => {})(param('k', 2)));
  withSession(
    'other',
    step('unrelated', () => {}),
  );
  expect(spans.map((span) => span.attributes['otel_eval.param.k'])).toEqual([2, undefined]);
});

test('a split follows its weights, keeps each session in its arm, and is independent of other splits', () => {
  recordSpans();
  const arms = (name: string, split) =>
    Array.from({ length: 4000 }, (_, id) => withSession(`s${id}`, () => param(name, 2, { split })));
  const share = (values) => values.filter((value) => value === 8).length / values.length;
  const first = arms('k', { 2: 3, 8: 1, 9: 0 });
  expect(new Set(first)).toEqual(new Set([2, 8]));
  expect(Math.abs(share(first) - 0.25)).toBeLessThan(0.03);
  expect(arms('k', { 8: 25, 2: 75 })).toEqual(first);
  const alsoInFirst = arms('other', { 2: 3, 8: 1 }).filter((_, id) => first[id] === 8);
  expect(Math.abs(share(alsoInFirst) - 0.25)).toBeLessThan(0.05);
});

test('outside a session, or with an unsound split, the default holds', () => {
  recordSpans();
  expect(param('k', 2, { split: { 8: 1 } })).toBe(2);
  for (const split of [{ many: 1 }, { 8: -1 }, { 8: Number.NaN }, {}]) {
    expect(withSession('s', () => param('k', 2, { split }))).toBe(2);
  }
});
