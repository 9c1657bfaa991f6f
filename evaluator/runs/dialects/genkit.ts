import { label } from '../content/values.js';
import { commonKind, type Dialect, kindTable } from './dialect.js';

const subtypeKind = kindTable({ model: 'llm', embedder: 'embedding', 'tool.v2': 'tool' });

export const genkit: Dialect = {
  read({ attributes }) {
    if (attributes['genkit:type'] === undefined) return undefined;
    const subtype = attributes['genkit:metadata:subtype'];
    const kind = subtypeKind(subtype) ?? commonKind(subtype);
    const name = label(attributes['genkit:name']);
    return {
      kind,
      input: attributes['genkit:input'],
      output: attributes['genkit:output'],
      toolName: kind === 'tool' ? name : undefined,
      model: kind === 'llm' ? name : undefined,
    };
  },
};
