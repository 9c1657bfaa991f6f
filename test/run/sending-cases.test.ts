import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { otelEval, readJson, startOtelEval } from '../support/command.js';
import { CASES, LIBRARY } from '../support/rag-traces.js';
import { byCase, documentFor, freePort, startChatbot, suite } from './chatbot-server.js';

const rightAnswer = ({ body }) => ({ answer: documentFor(body.question).content });

test('every combination and replica of the chosen cases gets a fresh session, and is summarised by value', async () => {
  const chatbot = await startChatbot(({ body }) => ({
    answer: body.k === 2 ? documentFor(body.question).content : 'Purple.',
  }));
  const cases = [{ ...CASES.hours, tags: ['smoke'] }, { ...CASES.fines, tags: ['smoke'] }, CASES.rooms];
  const target = { url: chatbot.url, body: { question: '{question}', k: '{param.k}', session: '{session_id}' } };
  const { run, results, cwd } = suite({ target, parameters: { k: [1, 2] } }, cases);
  const { status, stdout } = await run(['--tag', 'smoke', '--replicas', '2', '--param', 'tone=dry,wärm']);

  expect(status).toBe(0);
  expect(stdout).not.toContain('with no run');
  expect(new Set(chatbot.requests.map(({ body }) => body.session)).size).toBe(16);
  const { body, headers } = chatbot.requests.find((request) => request.headers.baggage.includes('w%C3%A4rm'));
  expect(headers.traceparent).toMatch(/^00-[0-9a-f]{32}-[0-9a-f]{16}-01$/);
  expect(headers.baggage).toMatch(
    `session.id=${body.session},otel_eval.case.id=hours,otel_eval.replica=1,otel_eval.param.k=`,
  );
  expect(new Set(results().map((each) => JSON.stringify([each.caseId, each.replica, each.parameters]))).size).toBe(16);
  const byK = readJson(cwd, 'results/it/summary.json').breakdowns.find(({ key }) => key === 'k');
  expect(byK.groups.map(({ value, runs, passRate }) => [value, runs, passRate])).toEqual([
    ['1', 8, 0],
    ['2', 8, 1],
  ]);
});

test('a request that fails or hangs is a failed case, with the reason as its cause', async () => {
  const chatbot = await startChatbot((request, response) => {
    if (request.body.question === CASES.fines.question) return response.writeHead(500).end('index is offline');
    return request.body.question === CASES.hours.question ? rightAnswer(request) : undefined;
  });
  const { run, results } = suite({ target: { url: chatbot.url, timeoutSeconds: 8 } });
  expect((await run()).status).toBe(0);
  expect(byCase(results(), ({ status, rootCause }) => [status, rootCause?.explanation])).toEqual({
    hours: ['pass', undefined],
    fines: ['fail', expect.stringContaining('HTTP 500: index is offline')],
    rooms: ['fail', expect.stringContaining('No reply within 8 s')],
  });
});

test('a chatbot that is not running fails every case, exits 3 and says what to do', async () => {
  const { run, results } = suite({ target: { url: `http://127.0.0.1:${await freePort()}/chat` } });
  const { status, stderr } = await run();
  expect(status).toBe(3);
  expect(stderr).toContain('nothing listens there. Start the chatbot');
  expect(results().map((result) => result.status)).toEqual(['fail', 'fail', 'fail']);
});

test('the turns of a case share a session and go in order, and the last is what is scored', async () => {
  const chatbot = await startChatbot(({ body }) => ({
    answer: body.messages.length > 1 ? LIBRARY.fines.content : 'Hello.',
  }));
  const target = { url: chatbot.url, body: { messages: '{messages}', session: '{session_id}' } };
  const { run, results } = suite({ target }, [
    { turns: ['My book is late.', 'What does that cost?'], reference: CASES.fines.reference },
  ]);
  await run();
  const [first, second] = chatbot.requests.map(({ body }) => body);
  expect(second.session).toBe(first.session);
  expect(second.messages.map(({ content }) => content)).toEqual(['My book is late.', 'Hello.', 'What does that cost?']);
  expect(results()).toMatchObject([{ turn: 2, question: 'What does that cost?', status: 'pass' }]);
});

test.each([
  [['--concurrency', '2'], 2],
  [['--delay', '0.01'], 1],
])('with %j at most %i are asked at once', async (flags, most) => {
  let [open, peak] = [0, 0];
  const chatbot = await startChatbot(async (request) => {
    peak = Math.max(peak, ++open);
    await vi.waitUntil(() => peak >= most, 60_000);
    await sleep(50);
    open--;
    return rightAnswer(request);
  });
  await suite({ target: { url: chatbot.url } }).run(flags);
  expect([peak, chatbot.requests.length]).toEqual([most, 3]);
});

test('Ctrl-C scores the answers that came, and marks the results partial', async () => {
  const chatbot = await startChatbot((request) => (chatbot.requests.length === 1 ? rightAnswer(request) : undefined));
  const { cwd, results } = suite({ target: { url: chatbot.url, concurrency: 1 } });
  const { child, finished } = startOtelEval(['run', '--run-id', 'it'], { cwd });
  await vi.waitUntil(() => chatbot.requests.length === 2, 60_000);
  child.kill('SIGINT');
  expect((await finished).status).toBe(3);
  expect(results()).toMatchObject([{ caseId: 'hours', status: 'pass' }]);
  expect(readJson(cwd, 'results/it/summary.json').incomplete).toEqual(['Interrupted. 1 of 3 cases were asked.']);
});

test('an interruption during the wait for spans leaves out the gates, and so does not exit 0', async () => {
  const chatbot = await startChatbot(() => ({ answer: 'No idea.' }));
  const traces = { from: 'never.jsonl', timeoutSeconds: 600 };
  const { cwd, run } = suite({ target: { url: chatbot.url }, traces, min: { pass_rate: 1 } });
  const { child, output, finished } = startOtelEval(['run', '--run-id', 'it'], { cwd });
  await vi.waitUntil(() => output.stderr.includes('Waiting for traces'), 60_000);
  child.kill('SIGTERM');
  const { status, stderr } = await finished;
  expect([status, stderr]).toEqual([3, expect.stringMatching(/Interrupted.*--phase2/)]);
  expect(stderr).not.toContain('Raise traces.timeoutSeconds');
  expect((await run(['--phase2'])).status).toBe(1);
});

test.each([
  [['--tag', 'smoke'], 'No case has the tags smoke'],
  [['--judge', 'openai:some-model'], 'OPENAI_API_KEY'],
  [['--min', 'corectness=1'], 'Did you mean'],
])('%j is refused before anything is sent', async (flags, message) => {
  const chatbot = await startChatbot(rightAnswer);
  const { status, stderr } = await suite({ target: { url: chatbot.url } }).run(flags);
  expect([status, chatbot.requests.length]).toEqual([2, 0]);
  expect(stderr).toContain(message);
});

test.each([
  ['cases.jsonl/out', {}],
  ['theirs', { 'theirs/summary.json': '{"of": "another program"}' }],
])('the folder %s cannot take the results, and is refused before anything is sent', async (out, files) => {
  const chatbot = await startChatbot(() => ({ answer: 'Yes.' }));
  const { cwd } = suite({ target: { url: chatbot.url } }, undefined, files);
  expect((await otelEval(['run', '--out', out], { cwd })).status).toBe(2);
  expect(chatbot.requests).toEqual([]);
});

test('a flag of a phase that is not being run is not passed over in silence', async () => {
  const chatbot = await startChatbot(() => ({ answer: 'Yes.' }));
  const { run, cwd } = suite({ target: { url: chatbot.url } });
  expect((await run(['--phase1', '--min', 'pass_rate=1'])).stderr).toContain('Only phase 2 heeds --min');
  expect((await run(['--phase1', '--junit', 'runs.xml'])).stderr).toContain('Only phase 2 heeds --junit');
  expect((await run(['--phase2', '--replicas', '2'])).stderr).toContain('Only phase 1 heeds --replicas');
  await run(['--phase3', '--junit', 'runs.xml']);
  expect(readFileSync(join(cwd, 'runs.xml'), 'utf8')).toContain('<testcase');
});

test('asking again under a used id warns once', async () => {
  const chatbot = await startChatbot(rightAnswer);
  const { run } = suite({ target: { url: chatbot.url } });
  await run();
  expect((await run()).stderr.match(/^warning: .*/gm)).toEqual([expect.stringContaining('Asking again')]);
});

test('a reply with no answer, among others that have one, fails its case and so the gate', async () => {
  const replies = [{ answer: 'Nine crowns.' }, { answer: null }, { detail: 'Try later.' }];
  const cases = replies.map((_, index) => ({ id: `c${index}`, question: `Fare ${index}?`, reference: 'Nine crowns.' }));
  const { url } = await startChatbot(({ body }) => replies[body.question.match(/\d/)[0]]);
  const { run, results } = suite({ target: { url } }, cases);
  expect((await run(['--min', 'pass_rate=0.9'])).status).toBe(1);
  expect(byCase(results(), ({ status }) => status)).toEqual({ c0: 'pass', c1: 'fail', c2: 'fail' });
});
