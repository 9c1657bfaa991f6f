import { randomUUID } from 'node:crypto';
import { startTracing, withSession } from 'otel-eval/instrumentation';
import { createAssistant, type Mode } from './assistant.js';
import { questions } from './handbook.js';

/** Asks every question in a session of its own, and appends the spans to the file. */
export async function record(mode: Mode, file?: string): Promise<{ question: string; answer: string }[]> {
  const tracing = startTracing({ serviceName: 'hr-assistant', file });
  const ask = createAssistant(mode);
  const turns = [];
  try {
    for (const { question } of questions) {
      turns.push({ question, answer: await withSession(randomUUID(), () => ask(question)) });
    }
  } finally {
    await tracing.shutdown();
  }
  return turns;
}
