import { OWN } from '../../spans/own-attributes.js';
import type { Attributes, Span } from '../../spans/span.js';
import { decode } from '../content/decode.js';
import { label, pick, underPrefix } from '../content/values.js';
import { commonKind, type Dialect } from './dialect.js';

export const otelEval: Dialect = {
  read(span) {
    const { attributes } = span;
    if (pick(attributes, [OWN.stepKind, OWN.input, OWN.output]) === undefined) return undefined;
    const kind = attributes[OWN.stepKind];
    const hasStandardInput = pick(attributes, ['gen_ai.input.messages', 'gen_ai.retrieval.query.text']) !== undefined;
    return {
      kind: kind === 'chain' ? kind : commonKind(kind),
      [hasStandardInput ? 'furtherInput' : 'input']: attributes[OWN.input],
      output: attributes[OWN.output],
      truncated: attributes[OWN.truncated] === true || undefined,
      cached: attributes[OWN.cached] === true || undefined,
      metadata: underPrefix(attributes, OWN.metadataPrefix),
      values: loggedValues(span),
    };
  },
  captureHint: ({ scope }) =>
    scope.name === 'otel-eval'
      ? 'remove `capture: false` from the set-up, and unset OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT'
      : undefined,
};

function loggedValues({ events }: Span): Attributes | undefined {
  const entries = events
    .filter(({ name }) => name === OWN.valueEvent)
    .map(({ attributes }) => [label(attributes[OWN.valueName]) ?? '', jsonValue(attributes[OWN.valueJson])]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function jsonValue(json: Attributes[string] | undefined): Attributes[string] {
  const isScalar =
    typeof json === 'string' && /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/.test(json);
  return isScalar ? JSON.parse(json) : (decode(json) ?? null);
}
