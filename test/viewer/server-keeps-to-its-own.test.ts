import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, serve } from '../support/viewer.js';

async function statusOf(url: string, options, body?: string) {
  const [response] = await once(request(url, options).end(body), 'response');
  response.resume();
  return response.statusCode;
}

test('only its own page is answered', async () => {
  const { results, scoreAs } = project();
  const [{ runId }] = (await scoreAs('a')).results;
  const { url } = await serve({ folder: results });
  const read = (headers) => statusOf(`${url}api/workspace`, { headers });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await read({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
  for (const headers of [
    { host: 'other.example' },
    { host: '127.0.0.1.other.example' },
    { origin: 'http://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ])
    expect(await read(headers), JSON.stringify(headers)).toBe(403);

  const label = JSON.stringify({ experiment: 'a', runId, metric: 'overall', scale: 'pass-fail', value: 1 });
  const write = (headers, body = label) =>
    statusOf(`${url}api/label`, { method: 'POST', headers: { 'content-type': 'application/json', ...headers } }, body);
  expect(await write({ origin: 'http://other.example' })).toBe(403);
  expect(await write({ 'content-type': 'text/plain' })).toBe(415);
  expect(await write({}, '{')).toBe(400);
  expect(await write({}, 'null')).toBe(400);
  expect(await write({}, ' '.repeat(5_000_000))).toBe(413);
  expect(existsSync(join(results, 'labels.jsonl'))).toBe(false);
  expect(await write({})).toBe(200);
});

test('no name in a request, and no link in the folder, leads out of it', async () => {
  const { folder, results, scoreAs } = project();
  await scoreAs('../outside');
  await scoreAs('hollow');
  symlinkSync(join(folder, 'outside'), join(results, 'linked'));
  rmSync(join(results, 'hollow/results.jsonl'));
  symlinkSync(join(folder, 'outside/results.jsonl'), join(results, 'hollow/results.jsonl'));
  const { url, get } = await serve({ folder: results });
  for (const experiment of ['../outside', join(folder, 'outside'), 'linked', '__proto__', ''])
    expect((await get('summary', { experiment })).status, experiment).toBe(404);
  expect((await get('runs', { experiment: 'hollow' })).status).toBe(400);
  expect((await get('comparison', { baseline: '../outside', candidate: 'hollow' })).status).toBe(404);
  for (const path of ['/../cases.jsonl', '/hollow/summary.json', '/api/constructor'])
    expect(await statusOf(url, { path }), path).toBe(404);
});

test('the dataset that only an experiment names is never written', async () => {
  const { dataset, results, scoreAs } = project();
  const [{ runId }] = (await scoreAs('a')).results;
  const before = readFileSync(dataset, 'utf8');
  const { post } = await serve({ folder: results });
  const reply = await post('reference', { experiment: 'a', runId, reference: 'New.', dataset });
  expect(reply.body.error).toMatch(/--dataset/);
  expect(readFileSync(dataset, 'utf8')).toBe(before);
});

test('with one experiment served, labels stay inside it', async () => {
  const { results, scoreAs } = project();
  const [{ runId }] = (await scoreAs('a')).results;
  const { post } = await serve({ folder: join(results, 'a') });
  await post('label', { experiment: 'a', runId, metric: 'overall', scale: '1-5', value: 2 });
  expect(readdirSync(results)).toEqual(['.keep', 'a']);
  expect(readdirSync(join(results, 'a'))).toContain('labels.jsonl');
});
