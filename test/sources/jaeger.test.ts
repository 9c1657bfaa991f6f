import { expect, test } from 'vitest';
import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import { openSources } from '../../evaluator/spans/sources/open-sources.js';
import type { SourceSettings } from '../../evaluator/spans/sources/source-settings.js';
import type { Span } from '../../evaluator/spans/span.js';
import { readWhole } from '../support/collecting.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { libraryTrace } from '../support/library-traces.js';

const HOUR = 3_600_000;
const read = (url: string, settings?: SourceSettings) => readWhole(openSources([url], settings)[0]);

/** Answers as Jaeger's API v3 does, under /jaeger. test/stack/ asks the real one. */
function jaegerHolding(traces: Span[][]) {
  const serviceOf = (trace: Span[]) => trace[0].resource['service.name'];
  return startHttpStandIn(({ url: { pathname, searchParams } }) => {
    if (pathname === '/jaeger/api/v3/services') return { body: { services: [...new Set(traces.map(serviceOf))] } };
    const [from, to] = ['min', 'max'].map(
      (end) => BigInt(Date.parse(searchParams.get(`query.start_time_${end}`) ?? '1970')) * 1_000_000n,
    );
    const found =
      pathname === '/jaeger/api/v3/traces'
        ? traces
            .filter((trace) => serviceOf(trace) === searchParams.get('query.service_name'))
            .filter((trace) => trace.some(({ startNs }) => startNs >= from && startNs <= to))
            .slice(-Number(searchParams.get('query.num_traces')))
        : traces.filter(([{ traceId }]) => pathname === `/jaeger/api/v3/traces/${traceId}`);
    if (found.length === 0) return { status: 404, body: { error: { httpCode: 404, message: 'No traces found' } } };
    return { body: { result: encodeOtlpJson(found.flat()) } };
  });
}

test.each([
  ['a second apart', 1000],
  ['in one millisecond', 0],
])('450 traces %s are each read once, though a reply holds 100', async (_, gapMs) => {
  const start = Date.now() - HOUR;
  const traces = Array.from({ length: 450 }, (_, index) => libraryTrace(index + 1, { startMs: start + index * gapMs }));
  const { url, requests } = await jaegerHolding(traces);
  const { spans } = await read(`${url}/jaeger`);
  expect(spans.map(({ spanId }) => spanId).sort()).toEqual(traces.flat().map(({ spanId }) => spanId));
  expect(requests.length).toBeLessThan(80);
});

test('service, time, session and trace id each narrow what is read', async () => {
  const { url } = await jaegerHolding([
    libraryTrace(1, { startMs: Date.now() - 48 * HOUR }),
    libraryTrace(2, { startMs: Date.now() - 3 * HOUR }),
    libraryTrace(3, { startMs: Date.now() - HOUR, service: 'museum' }),
    libraryTrace(4, { startMs: Date.now() - HOUR, service: 'jaeger' }),
  ]);
  const visits = async (path: string, settings?: SourceSettings) =>
    (await read(`${url}/jaeger${path}`, settings)).spans.flatMap(({ attributes }) => attributes['session.id'] ?? []);
  const [{ traceId }] = libraryTrace(1);
  expect(await visits('')).toEqual(['visit-2', 'visit-3']);
  expect(await visits('/', { since: '2h' })).toEqual(['visit-3']);
  expect(await visits('', { since: '1w', until: '1d' })).toEqual(['visit-1']);
  expect(await visits('', { service: 'museum' })).toEqual(['visit-3']);
  expect(await visits('', { session: 'visit-2' })).toEqual(['visit-2']);
  expect(await visits('', { traceIds: [traceId, 'f'.repeat(32)] })).toEqual(['visit-1']);
  expect(await visits(`/trace/${traceId}?uiFind=x`)).toEqual(['visit-1']);
  expect(await visits('/search?service=library&lookback=1w&limit=20')).toEqual(['visit-1', 'visit-2']);
  expect((await read(`${url}/jaeger`)).warnings).toEqual([expect.stringContaining('Read one day')]);
  expect((await read(`${url}/jaeger`, { service: 'libary' })).warnings).toEqual([
    expect.stringContaining('Did you mean "library"?'),
  ]);
});

test('credentials are sent and never shown', async () => {
  const { url, requests } = await startHttpStandIn(() => ({ status: 401 }));
  const [source] = openSources([url.replace('//', '//me:hunter2@')], { headers: { 'x-tenant': 'north' } });
  await expect(readWhole(source)).rejects.toThrow(`Jaeger at ${url} answered 401`);
  expect(source.name).toBe(url);
  expect(requests[0].headers).toMatchObject({ authorization: `Basic ${btoa('me:hunter2')}`, 'x-tenant': 'north' });
});

test.each([
  [{ status: 404, body: '404 page not found' }, "is not Jaeger's query API"],
  [{ body: '<html></html>' }, "is not Jaeger's query API"],
  [{ status: 500, body: { error: { message: 'storage is down' } } }, 'answered 500: storage is down'],
  ['drop' as const, 'the connection was dropped'],
])('%j is an error, not an empty result', async (answer, message) => {
  const { url } = await startHttpStandIn(() => answer);
  await expect(read(url, { service: 'library' })).rejects.toThrow(message);
});

test.each([
  [{ since: 'yesterday' }, 'is not a time'],
  [{ since: '2' }, 'is not a time'],
  [{ until: '2026-02-30' }, 'is not a time'],
  [{ since: '1h', until: '2h' }, 'is not earlier than'],
])('%j is refused', async (settings, message) => {
  await expect(read((await startHttpStandIn()).url, settings)).rejects.toThrow(message);
});
