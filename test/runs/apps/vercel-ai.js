import { z } from 'zod';
import { request, startTelemetry, writeTelemetry } from './telemetry.js';

const { MODEL_URL, VARIANT, CAPTURE } = process.env;
const isOld = VARIANT === '5';
const ai = await import(isOld ? 'ai-v5' : 'ai');
const { createOpenAICompatible } = await import(isOld ? 'openai-compatible-v1' : '@ai-sdk/openai-compatible');

startTelemetry();
if (!isOld) {
  const { OpenTelemetry, LegacyOpenTelemetry } = await import('@ai-sdk/otel');
  ai.registerTelemetry(VARIANT === '7' ? new OpenTelemetry() : new LegacyOpenTelemetry());
}

const provider = createOpenAICompatible({ name: 'local', baseURL: MODEL_URL, apiKey: 'dummy', includeUsage: true });
const telemetry = { isEnabled: true, recordInputs: CAPTURE === 'true', recordOutputs: CAPTURE === 'true' };
const settings = {
  model: provider('tiny'),
  system: 'You help the passengers of a ferry.',
  maxRetries: 0,
  [isOld ? 'experimental_telemetry' : 'telemetry']: telemetry,
};
const tools = {
  timetable: ai.tool({ inputSchema: z.object({ port: z.string() }), execute: async () => ({ departs: '07:45' }) }),
};

const messages = [{ role: 'user', content: 'When does the first ferry leave Bodø?' }];
await request('tools', async () => {
  const { text } = await ai.generateText({ ...settings, messages, tools, stopWhen: ai.stepCountIs(3) });
  messages.push({ role: 'assistant', content: text }, { role: 'user', content: 'Can I bring a bicycle?' });
});
await request('tools', () => ai.streamText({ ...settings, messages }).consumeStream());
await request('failure', () => ai.generateText({ ...settings, prompt: 'Is the server down?' }));
await request('embedding', () =>
  ai.embed({ ...settings, model: provider.textEmbeddingModel('tiny-embed'), value: 'ferry' }),
);
await writeTelemetry();
