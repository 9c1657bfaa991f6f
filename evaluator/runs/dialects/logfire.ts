import type { Dialect } from './dialect.js';

/** Logfire's instrumentations of the OpenAI and Anthropic clients. */
export const logfire: Dialect = {
  read({ attributes }) {
    if (attributes.request_data === undefined || attributes['logfire.msg_template'] === undefined) return undefined;
    const embeds = String(attributes['logfire.msg_template']).startsWith('Embedding');
    return { kind: embeds ? 'embedding' : 'llm', input: attributes.request_data, output: attributes.response_data };
  },
};
