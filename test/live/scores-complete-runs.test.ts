import { expect, test } from 'vitest';
import { otelEval, readJson } from '../support/command.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';
import { expectSameAsScore, startLive, until } from '../support/live-scoring.js';

const ofTrace = (results, number: number) =>
  results.filter(({ traceIds }) => traceIds.includes(libraryTrace(number)[0].traceId));

test('waits for the root, replaces a result when spans come late, and ends as score does', async () => {
  const live = await startLive();
  const [slowRoot, ...slowSteps] = libraryTrace(1);
  const [root, search, reply] = libraryTrace(2, { fails: true });
  await live.send([...slowSteps, root, reply]);
  const early = await live.untilRuns(1);
  expect(early.map(({ sessionId, steps }) => [sessionId, steps.length])).toEqual([['visit-2', 2]]);

  await live.send([search]);
  await until(() => live.results().some(({ steps }) => steps.length === 3));
  expect(live.results()).toMatchObject([{ sessionId: 'visit-2', rootCause: { step: 'look up' } }]);

  await live.send([slowRoot]);
  await live.send(libraryTrace(3, { session: 'visit-2', startMs: 1_760_000_060_000 }));
  expect(ofTrace(await live.untilRuns(3), 3)).toMatchObject([{ sessionId: 'visit-2', turn: 2 }]);

  await until(() => readJson(live.cwd, 'live/summary.json').runs === 3);
  expect(await otelEval(['compare', 'live', 'live'], { cwd: live.cwd })).toMatchObject({ status: 0 });
  expect(await live.stop()).toMatchObject({ status: 0, stdout: expect.stringContaining('live/report.html') });
  await expectSameAsScore(live.cwd);
});

test('times out a trace with no root, and a root that comes after all leaves one line, under a new id', async () => {
  const live = await startLive(['--root-timeout', '0.5']);
  const [root, ...steps] = libraryTrace(1);
  await live.send(steps);
  const [timedOut] = await live.untilRuns(1);
  expect(timedOut.sessionId).toBe(root.traceId);

  await live.send([root]);
  const seen = new Set<number>();
  await until(() => {
    const results = live.results();
    seen.add(results.length);
    return results[0]?.sessionId === 'visit-1';
  });
  expect(Math.max(...seen)).toBe(1);
  expect(live.results()[0].runId).not.toBe(timedOut.runId);
  await live.stop();
  await expectSameAsScore(live.cwd);
});

test("takes a span with a remote parent as the root, but not a called service's", async () => {
  const live = await startLive();
  const continued = (number: number, kind: number) => {
    const [root, ...steps] = libraryTrace(number);
    return [{ ...root, kind, parentSpanId: 'feedfacefeedface' }, ...steps];
  };
  const flagged = JSON.parse(otlpLine(continued(2, 1)));
  flagged.resourceSpans[0].scopeSpans[0].spans.find(({ name }) => name === 'help desk').flags = 0x301;
  const [, search] = libraryTrace(3);
  const called = { ...search, spanId: 'ca11edca11edca11', parentSpanId: search.spanId, kind: 2, attributes: {} };

  await live.send([search, called]);
  await live.send(continued(1, 2));
  await live.send(JSON.stringify(flagged));
  expect((await live.untilRuns(2)).map(({ sessionId }) => sessionId).sort()).toEqual(['visit-1', 'visit-2']);
  await until(async () => (await live.status()).runs === 2);
  expect(await live.status()).toEqual({ runs: 2, openTraces: 1, waitingSessions: 0 });
});

test('shares out a trace that holds several sessions', async () => {
  const live = await startLive();
  const [first] = libraryTrace(1);
  const loop = { ...first, spanId: '100b100b100b100b', name: 'test loop', attributes: {} };
  const under = (number: number) =>
    libraryTrace(number).map((span) => ({ parentSpanId: loop.spanId, ...span, traceId: loop.traceId }));
  await live.send([...under(1), ...under(2), loop]);
  expect((await live.untilRuns(2)).map(({ sessionId }) => sessionId).sort()).toEqual(['visit-1', 'visit-2']);
  await live.stop();
  await expectSameAsScore(live.cwd);
});
