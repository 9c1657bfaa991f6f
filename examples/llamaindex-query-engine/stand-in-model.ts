const SIZE = 256;

/** Answers the OpenAI client in place of the network: embeddings count words, and the chat model quotes its context. */
export const standInModel: typeof fetch = async (url, request) => {
  const { input, messages } = JSON.parse(String(request?.body));
  if (String(url).endsWith('/embeddings')) {
    return Response.json({ data: input.map((text: string, index: number) => ({ index, embedding: embed(text) })) });
  }
  const message = { role: 'assistant', content: quote(messages.at(-1).content) };
  return Response.json({ model: 'stand-in', choices: [{ index: 0, message, finish_reason: 'stop' }] });
};

const keywords = (text: string): string[] => text.toLowerCase().match(/\w{4,}/g) ?? [];

/** As base64, which the client asks for. */
function embed(text: string): string {
  const places = keywords(text).map((word) => Buffer.from(word).reduce((hash, byte) => (hash * 31 + byte) % SIZE, 0));
  const vector = Float32Array.from({ length: SIZE }, (_, place) => (places.includes(place) ? 1 : 0.001));
  return Buffer.from(vector.buffer).toString('base64');
}

/** LlamaIndex's prompt has the context between two rules, and then the query. */
function quote(prompt: string): string {
  const [, context = '', rest = ''] = prompt.split(/^-{5,}$/m);
  const asked = keywords(/^Query: (.*)/m.exec(rest)?.[1] ?? '');
  const notes = context.split('\n').filter((note) => keywords(note).some((word) => asked.includes(word)));
  return notes.join(' ') || "I don't know.";
}
