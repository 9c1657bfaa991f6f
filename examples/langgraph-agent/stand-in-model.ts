import { randomUUID } from 'node:crypto';

interface Message {
  role: string;
  content: string | null;
}

/** Answers the OpenAI client in place of the network: it looks the order up, then the parcel, and quotes the result. */
export const standInModel: typeof fetch = async (_url, request) => {
  const message = { role: 'assistant', ...nextMove(JSON.parse(String(request?.body)).messages) };
  const finish_reason = 'tool_calls' in message ? 'tool_calls' : 'stop';
  return Response.json({ id: randomUUID(), model: 'stand-in', choices: [{ index: 0, message, finish_reason }] });
};

function nextMove(messages: Message[]): object {
  const question = messages.findLast(({ role }) => role === 'user')?.content ?? '';
  const results = messages.filter(({ role }) => role === 'tool').map(({ content }) => content ?? '');
  const [order] = /\d{4}/.exec(question) ?? [];
  const [parcel] = /\w\w-\d+/.exec(results[0] ?? '') ?? [];
  if (!order) return { content: "Sorry, I can't help with that." };
  if (results.length === 0) return call('find_order', { order });
  if (results.length === 1 && parcel && /when|where/i.test(question)) return call('track_parcel', { parcel });
  return { content: results.at(-1)?.startsWith('Error') ? "Sorry, I couldn't find that out." : results.at(-1) };
}

const call = (name: string, input: object): object => ({
  content: null,
  tool_calls: [{ id: randomUUID(), type: 'function', function: { name, arguments: JSON.stringify(input) } }],
});
