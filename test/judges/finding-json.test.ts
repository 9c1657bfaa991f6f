import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findJson } from '../../evaluator/judges/replies/find-json.js';

test.each([
  ['So: {"a": "a } and a \\" within"} there.', [{ a: 'a } and a " within' }]],
  ['A draft {"a": 1}</think>{"a": 2}', [{ a: 2 }]],
  ['<think>A draft {"a": 1}, and no end', []],
  ['```\n{"a": "it says </think> and <think>"}\n```', [{ a: 'it says </think> and <think>' }]],
  ['{"a": "two\nlines", "b": [1, 2,],}', [{ a: 'two\nlines', b: [1, 2] }]],
  ['An open {"brace, then\n{"a": 1}', [{ a: 1 }]],
  ['So {"a": 4 5}', []],
  ['{"a": 1', []],
])('%j holds %j', (reply, objects) => {
  expect(findJson(reply)).toEqual(objects);
});

test('any object is read back from fences', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue(), { minKeys: 1 }), (object) => {
      const json = JSON.stringify(object, null, 2);
      expect(findJson(`Here:\n\`\`\`json\n${json}\n\`\`\``)).toEqual([JSON.parse(json)]);
    }),
  );
});

test('a reply of open braces is given up on', () => {
  expect(findJson('{"a":'.repeat(20_000))).toEqual([]);
});
