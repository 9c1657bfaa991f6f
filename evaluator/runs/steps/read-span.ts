import type { Attributes, Span } from '../../spans/span.js';
import { type AttributeMapping, attributeNames } from '../attribute-mapping.js';
import type { Value } from '../content/values.js';
import type { Reading } from '../dialects/dialect.js';
import { DIALECTS } from '../dialects/dialects.js';
import { nameSaysPlumbing } from './names.js';

/** What all the dialects together make of a span. Undefined where it is no step. */
export function readSpan(span: Span, mapping?: AttributeMapping): Reading | undefined {
  if (nameSaysPlumbing(span.name) && span.status.code !== 'error') return undefined;
  let merged: Record<string, unknown> | undefined;
  for (const dialect of DIALECTS) {
    const reading = dialect.read(span) as Record<string, unknown> | undefined;
    if (!reading) continue;
    if (merged) for (const key in reading) merged[key] ??= reading[key];
    else merged = reading;
  }
  const reading = mapping ? withMapping(merged as Reading | undefined, span, mapping) : (merged as Reading | undefined);
  return reading?.kind === 'setup' ? undefined : reading;
}

function withMapping(reading: Reading | undefined, span: Span, mapping: AttributeMapping): Reading | undefined {
  const input = named(span.attributes, mapping.input);
  const output = named(span.attributes, mapping.output);
  if (input === undefined && output === undefined) return reading;
  return {
    ...reading,
    ...(input !== undefined && { input, messages: undefined, query: undefined, toolArguments: undefined }),
    ...(output !== undefined && { output, replies: undefined, toolResult: undefined }),
  };
}

function named(attributes: Attributes, names: string | string[] | undefined): Value {
  const name = attributeNames(names).find((candidate) => Object.hasOwn(attributes, candidate));
  return name === undefined ? undefined : (attributes[name] ?? undefined);
}
