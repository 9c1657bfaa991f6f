import { expect, test } from 'vitest';
import { OWN as read } from '../../evaluator/spans/own-attributes.js';
import { OWN as written } from '../../instrumentation/semconv.js';

test('the evaluator reads the names that the instrumentation writes', () => {
  expect(read).toMatchObject(written);
});
