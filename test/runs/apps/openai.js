import { createRequire } from 'node:module';
import { request, startTelemetry, writeTelemetry } from './telemetry.js';

const { MODEL_URL, VARIANT, CAPTURE } = process.env;
// Instrumentations hook `require`, so the client is loaded with it, after they are.
const require = createRequire(import.meta.url);
const hidden = CAPTURE !== 'true';
const instrumentations = {
  opentelemetry: () =>
    new (require('@opentelemetry/instrumentation-openai').OpenAIInstrumentation)({ captureMessageContent: !hidden }),
  openinference: () =>
    new (require('@arizeai/openinference-instrumentation-openai').OpenAIInstrumentation)({
      traceConfig: { hideInputs: hidden, hideOutputs: hidden },
    }),
};
startTelemetry(VARIANT.split('+').map((name) => instrumentations[name]()));
const client = new (require('openai').OpenAI)({ baseURL: MODEL_URL, apiKey: 'dummy', maxRetries: 0 });

const model = 'tiny';
const timetable = { name: 'timetable', parameters: { type: 'object', properties: { port: { type: 'string' } } } };
const departure = JSON.stringify({ departs: '07:45' });
const question = { role: 'user', content: 'When does the first ferry leave Bodø?' };
const messages = [{ role: 'system', content: 'You help the passengers of a ferry.' }, question];

await request('tools', async () => {
  const ask = async () => {
    const { choices } = await client.chat.completions.create({
      model,
      messages,
      tools: [{ type: 'function', function: timetable }],
    });
    messages.push(choices[0].message);
    return choices[0].message;
  };
  const { tool_calls: calls } = await ask();
  messages.push({ role: 'tool', tool_call_id: calls[0].id, content: departure });
  await ask();
});
await request('tools', async () => {
  messages.push({ role: 'user', content: 'Can I bring a bicycle?' });
  const stream = await client.chat.completions.create({
    model,
    messages,
    stream: true,
    stream_options: { include_usage: true },
  });
  await stream.toReadableStream().pipeTo(new WritableStream());
});
await request('failure', () =>
  client.chat.completions.create({ model, messages: [{ role: 'user', content: 'Is the server down?' }] }),
);
await request('embedding', () => client.embeddings.create({ model: 'tiny-embed', input: 'ferry' }));
await request('responses', async () => {
  const tools = [{ type: 'function', ...timetable }];
  const { output } = await client.responses.create({ model, input: question.content, tools });
  const result = { type: 'function_call_output', call_id: output[0].call_id, output: departure };
  await client.responses.create({ model, input: [question, ...output, result], tools });
});
await writeTelemetry();
