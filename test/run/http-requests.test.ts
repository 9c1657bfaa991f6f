import { describe, expect, test } from 'vitest';
import { httpTarget } from '../../evaluator/experiments/run/targets/http-target.js';
import { Unreachable } from '../../evaluator/experiments/run/targets/target.js';
import { startChatbot } from './chatbot-server.js';

const QUESTION = 'Say "hi"\nto {session_id} & {"a": 1} \\n $& <b> 100% 日本';
const CALL = {
  question: QUESTION,
  sessionId: 's-1',
  parameters: { top_k: 3 },
  messages: [{ role: 'user', content: QUESTION }],
  headers: { traceparent: 'tp', baggage: 'session.id=s-1' },
};

async function ask(settings, answer = () => ({ answer: 'ok' })) {
  const chatbot = await startChatbot(answer);
  const target = httpTarget({ ...settings, url: chatbot.url + (settings.url ?? '') });
  const reply = await target.ask(CALL, AbortSignal.timeout(60_000));
  return { reply, request: chatbot.requests[0] };
}

describe('a question with quotes, newlines, braces and a placeholder arrives intact', () => {
  test.each([
    ['by default', {}, ({ body }) => body.question],
    ['in a JSON string', { body: '{"q": "{question}", "s": "{session_id}"}' }, ({ body }) => body.q],
    ['as a bare JSON value', { body: '{"q": {question}}' }, ({ body }) => body.q],
    ['in a structure', { body: { input: [{ text: 'Q: {question}' }] } }, ({ body }) => body.input[0].text.slice(3)],
    ['unquoted in YAML', { body: { q: { question: null } } }, ({ body }) => body.q],
    ['among the messages', { body: { messages: '{messages}' } }, ({ body }) => body.messages[0].content],
    ['in the address', { method: 'get', url: '/ask?q={question}' }, ({ url }) => url.searchParams.get('q')],
    ['in a header', { headers: { 'x-q': '{question}' } }, ({ headers }) => decodeURIComponent(headers['x-q'])],
    ['as plain text', { body: '{question}' }, ({ text }) => text],
    [
      'in a form',
      { headers: { 'Content-Type': 'application/x-www-form-urlencoded' }, body: 'q={question}&s={session_id}' },
      ({ text }) => new URLSearchParams(text).get('q'),
    ],
  ])('%s', async (_, settings, questionIn) => {
    expect(questionIn((await ask(settings)).request)).toBe(QUESTION);
  });
});

test("a lone placeholder keeps its type, and the user's baggage is added to ours", async () => {
  const { request } = await ask({ body: { q: '{question}', k: '{param.top_k}' }, headers: { Baggage: 'tenant=a' } });
  expect(request.body.k).toBe(3);
  expect(request.headers).toMatchObject({ traceparent: 'tp', baggage: 'session.id=s-1, tenant=a' });
});

test.each([
  [{ body: { q: '{{question}}' } }, 'write {question}'],
  [{ body: { q: 'hello' } }, 'never sends the question'],
  [{ body: { q: '{question}', s: '{sessionid}' } }, 'Did you mean "session_id"?'],
  [{ body: { q: '{question}', s: '{param.model}' } }, 'List it under `parameters`'],
  [{ body: '{"q": "{question}",}' }, 'target.body is not JSON'],
])('the template %j is refused', async (settings, message) => {
  await expect(ask(settings)).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(message) });
});

const sending = (type: string, text: string | Buffer) => (_, response) =>
  response.setHeader('content-type', type).end(text);
const events = (...data) => sending('text/event-stream', data.map((each) => `${each}\n\n`).join(''));
const typed = (type: string, data: object) => `data: ${JSON.stringify({ type, ...data })}`;
const blocks = [
  { type: 'thinking', thinking: 'Hm.' },
  { type: 'text', text: 'Nine.' },
];
const delta = (content) => `data: ${JSON.stringify({ choices: [{ delta: { content } }] })}`;

test.each([
  ['a path', { answer: 'turns[-1].text' }, () => ({ turns: [{ text: 'no' }, { text: 'Nine.' }] }), 'Nine.'],
  ['a usual key', {}, () => ({ status: 'ok', data: { reply: 'Nine.' } }), 'Nine.'],
  ['text', {}, sending('text/plain', '1.10'), '1.10'],
  ['text in a code page', {}, sending('text/plain; charset=iso-8859-1', Buffer.from('Café', 'latin1')), 'Café'],
  ['events of JSON', {}, events(delta('Ni'), ': ping', delta('ne.'), 'data: [DONE]', delta('!')), 'Nine.'],
  [
    'named events of text',
    { event: 'token' },
    events('event: status\ndata: busy', 'event: token\ndata: At', 'event: token\ndata:  9'),
    'At 9',
  ],
  ['a message of blocks', {}, () => ({ role: 'assistant', content: blocks }), 'Nine.'],
  ['a path to blocks', { answer: 'content' }, () => ({ content: blocks }), 'Nine.'],
  ['a reply of Gemini', {}, () => ({ candidates: [{ content: { parts: [{ text: 'Nine.' }] } }] }), 'Nine.'],
  [
    'a conversation',
    {},
    () => ({
      messages: [
        { role: 'user', content: 'When?' },
        { role: 'assistant', content: 'Nine.' },
      ],
    }),
    'Nine.',
  ],
  ['a reply with no error', {}, () => ({ message: 'Nine.', error: null }), 'Nine.'],
  [
    'events among reasoning and tool calls',
    { answer: 'delta' },
    events(
      typed('reasoning-delta', { delta: 'Hm.' }),
      typed('tool-input-delta', { delta: '{' }),
      typed('text-delta', { delta: 'Nine.' }),
    ),
    'Nine.',
  ],
  [
    'events that end by saying it all again',
    {},
    events(
      typed('text.delta', { delta: '9' }),
      typed('text.delta', { delta: '9' }),
      typed('text.done', { text: '99' }),
    ),
    '99',
  ],
  [
    'events that each hold all so far',
    {},
    events(delta('At'), delta('At ni'), delta(''), delta('At nine.')),
    'At nine.',
  ],
  ['two pieces that start alike', {}, events(delta('1'), delta('10')), '110'],
  ['events of one type', { event: 'b' }, events(typed('a', { text: 'Ten.' }), typed('b', { text: 'Nine.' })), 'Nine.'],
  ['JSON lines', {}, sending('application/x-ndjson', '{"response":"Ni"}\n{"response":"ne."}\n'), 'Nine.'],
])('the answer is read from %s', async (_, settings, answer, expected) => {
  expect((await ask(settings, answer)).reply.answer).toBe(expected);
});

test.each([
  ['a missing path', { answer: 'text' }, () => ({ reply: 'x' }), 'nothing at "text"'],
  ['an error in a reply of 200', {}, () => ({ error: true, message: 'Slow down.' }), 'reports an error'],
  ['a web page', {}, sending('text/html', '<!DOCTYPE html><p>Sign in'), 'is a web page'],
  ['an event of the type error', {}, events(typed('error', { errorText: 'overloaded' })), 'overloaded'],
  ['an event name that never comes', { event: 'tokens' }, events('event: token\ndata: At'), 'No "tokens" event'],
  ['an error event', {}, events(delta('Ni'), 'event: error\ndata: overloaded'), 'overloaded'],
  [
    'a redirect',
    {},
    (_, response) => response.writeHead(307, { location: '/chat/' }).end(),
    'set target.url to /chat/',
  ],
])('%s fails the request', async (_, settings, answer, message) => {
  await expect(ask(settings, answer)).rejects.toThrow(message);
});

test('https to a server of http counts as not reaching the chatbot', async () => {
  const { url } = await startChatbot(() => ({}));
  const asked = httpTarget({ url: url.replace('http', 'https') }).ask(CALL, AbortSignal.timeout(60_000));
  await expect(asked).rejects.toThrow(Unreachable);
  await expect(asked).rejects.toThrow('it speaks http, not https');
});

const KEY = 'tok-4f9a77c1e0b2d6a8';

test.each([
  ['a header', { headers: { Authorization: `Bearer ${KEY}` } }],
  ['a cookie', { headers: { Cookie: `theme=dark; id=${KEY}` } }],
  ['the address', { url: `/ask?api_key=${KEY}` }],
  ['the body', { body: { q: '{question}', login: { token: KEY } } }],
  ['a body of text', { body: `{"q": "{question}", "apiKey": "${KEY}"}` }],
])('a key in %s is not repeated from an error, whole or cut short', async (_, settings) => {
  const refusal = (_, response) => response.writeHead(401).end(`${KEY} is wrong. ${'-'.repeat(155)} ${KEY}`);
  await expect(ask(settings, refusal)).rejects.toThrow(/^HTTP 401: \[key\] is wrong\. -+ \[key\]\W+$/);
  await expect(ask(settings, () => ({ error: `No ${KEY}` }))).rejects.toThrow('No [key]');
});
