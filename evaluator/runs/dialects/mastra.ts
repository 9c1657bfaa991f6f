import { decode } from '../content/decode.js';
import { field, label, listOf, type Value } from '../content/values.js';
import { type Dialect, kindTable } from './dialect.js';

const typeKind = kindTable({ model_step: 'llm', scorer_run: 'check', scorer_step: 'check' });
/** A piece of a stream, and the processors that every prompt goes through. */
const PLUMBING = new Set(['model_chunk', 'processor_run']);
/** A prompt is recorded with these in place of tools' calls and results. */
const STAND_IN = /^\[tool(?:-result)?: [^\]]{1,200}\]$/;

/** Mastra's OpenTelemetry exporter has the standard attributes for a model's call and a tool, and its own for the rest. */
export const mastra: Dialect = {
  read({ attributes, status }) {
    const type = label(attributes['mastra.span.type']);
    if (type === undefined) return undefined;
    const [input, output] = [attributes[`mastra.${type}.input`], attributes[`mastra.${type}.output`]];
    const isPlumbing = PLUMBING.has(type) || (type === 'generic' && input === undefined);
    if (isPlumbing && status.code !== 'error') return { kind: 'setup' };
    const kind = typeKind(type);
    if (kind === 'llm') return { kind, messages: withoutStandIns(input), replies: output };
    return { kind, input, output, messages: withoutStandIns(attributes['gen_ai.input.messages']) };
  },
};

/** Left in, they would say that the model was sent nothing of what a tool found. */
function withoutStandIns(encoded: Value): Value {
  if (typeof encoded !== 'string' || !encoded.includes('[tool')) return encoded;
  return listOf(decode(encoded)).filter((message) => {
    const content = field(message, 'content') ?? field(listOf(field(message, 'parts'))[0], 'content');
    return !STAND_IN.test(label(content) ?? '');
  });
}
