import type { Attributes } from '../../spans/span.js';
import { decode } from '../content/decode.js';
import { usageIn } from '../content/usage.js';
import { isRecord, label, numberOf, pick } from '../content/values.js';
import type { Usage } from '../run.js';
import { commonKind, type Dialect } from './dialect.js';

const CONTENT = ['observation.input', 'observation.output', 'trace.input', 'trace.output'].map(
  (key) => `langfuse.${key}`,
);
const PLUMBING = ['http.method', 'http.request.method', 'db.system', 'db.system.name', 'rpc.system'];

export const langfuse: Dialect = {
  read({ attributes }) {
    const type = attributes['langfuse.observation.type'];
    // Langfuse gives a type to every span that it receives.
    const isWork = type !== undefined && pick(attributes, PLUMBING) === undefined;
    if (!isWork && pick(attributes, CONTENT) === undefined) return undefined;
    const failed = label(attributes['langfuse.observation.level']) === 'ERROR';
    return {
      kind: label(type)?.toLowerCase() === 'event' ? 'check' : commonKind(type),
      input: attributes['langfuse.observation.input'],
      output: attributes['langfuse.observation.output'],
      runInput: attributes['langfuse.trace.input'],
      runOutput: attributes['langfuse.trace.output'],
      model: pick(attributes, ['langfuse.observation.model.name', 'langfuse.observation.model']),
      usage: usage(attributes),
      error: failed ? (label(attributes['langfuse.observation.status_message']) ?? 'failed') : undefined,
    };
  },
  sessionAttributes: ['langfuse.session.id', 'langfuse.observation.metadata.thread_id'],
  captureHint: () =>
    'set LANGFUSE_OBSERVE_DECORATOR_IO_CAPTURE_ENABLED=true, or pass input and output to the observations',
};

/** Langfuse may take cached and reasoning tokens out of `input` and `output`; its total shows whether it did. */
function usage(attributes: Attributes): Usage | undefined {
  const details = decode(attributes['langfuse.observation.usage_details']);
  const stated = usageIn(details);
  if (!stated || !isRecord(details) || details.input === undefined) return stated;
  const sum = (side: RegExp): number =>
    Object.entries(details).reduce((total, [key, count]) => total + (side.test(key) ? (numberOf(count) ?? 0) : 0), 0);
  const whole = { inputTokens: sum(/input/), outputTokens: sum(/output/) };
  return whole.inputTokens + whole.outputTokens === numberOf(details.total) ? whole : stated;
}
