import { join } from 'node:path';
import { score } from 'otel-eval';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';

test('a session of over a thousand traces is scored in stretches, in order, with a warning', async () => {
  const turns = Array.from({ length: 1003 }, (_, n) =>
    libraryTrace(n + 1, { session: 'everyone', startMs: 1_760_000_000_000 + n * 1000 }).slice(0, 1),
  );
  const sources = join(scratchFolder({ 't.jsonl': turns.toReversed().map(otlpLine).join('') }), 't.jsonl');
  const warnings = [];
  const { results, summary } = await score({ sources, onWarning: (message) => warnings.push(message) });
  expect(results.map(({ traceIds }) => traceIds[0])).toEqual(turns.map(([span]) => span.traceId));
  expect(results.slice(-5).map(({ turn }) => turn)).toEqual([999, 1000, 1, 2, 3]);
  expect(summary.input.sessions).toBe(1);
  expect(warnings).toEqual([expect.stringContaining('"everyone" has more than 1,000 traces')]);
});
