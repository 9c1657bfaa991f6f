import { label, pick } from '../content/values.js';
import type { Dialect } from './dialect.js';
import { fieldsOf } from './gen-ai-events.js';

/** Strands writes the GenAI events, but on a tool's span they hold the arguments and the result. */
export const strands: Dialect = {
  read({ name, attributes, events }) {
    if (attributes['event_loop.cycle_id'] !== undefined) return { kind: 'chain' };
    if (pick(attributes, ['gen_ai.system', 'gen_ai.provider.name']) !== 'strands-agents') return undefined;
    if (attributes['gen_ai.tool.name'] === undefined) return name === 'Model invoke' ? { kind: 'llm' } : {};
    const [call, choice] = ['gen_ai.tool.message', 'gen_ai.choice'].map((wanted) => {
      const event = events.find((candidate) => candidate.name === wanted);
      return event && fieldsOf(event);
    });
    const failed = pick(attributes, ['gen_ai.tool.status', 'tool.status']) === 'error';
    return {
      kind: 'tool',
      toolArguments: call?.content,
      toolResult: choice?.message,
      error: failed ? (label(choice?.message) ?? 'failed') : undefined,
    };
  },
  captureHint: () => 'export the spans with their events, where Strands writes the messages',
};
