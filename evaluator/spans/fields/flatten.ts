import { isObject, setOwn } from '../json/json-object.js';
import type { Attributes, AttributeValue } from '../span.js';

/** The conventions that give each item of a list its own attributes. */
const INDEXED = /^(?:llm|retrieval|reranker|embedding)\.|^gen_ai\.(?:prompt|completion)(?:\.|$)/;
/** Attributes whose value is the app's own data, however it is nested. */
const DATA =
  /(?:^|\.)(?:value|content|metadata|arguments|args|result|json_schema|(?:invocation_)?parameters|variables|usage_details|tokenUsage|span(?:In|Out)puts)$|^(?:traceloop|langfuse|otel_eval)\b.*\.(?:in|out)put$/;
const NAMESPACES = new Set(['llm', 'retrieval', 'reranker', 'embedding', 'openinference', 'gen_ai', 'session', 'tool']);

/**
 * Undoes the nesting of dotted names that Phoenix and others apply: `{llm: {model_name}}` becomes `llm.model_name`.
 * Outside the conventions' namespaces a map may equally be one structured value, so it is kept as well.
 */
export function flatten(attributes: Attributes): Attributes {
  const flat: Attributes = {};
  for (const key in attributes) {
    const value = attributes[key] as AttributeValue;
    const isNested = !key.includes('.') || INDEXED.test(key) || key === 'gen_ai.usage';
    if (isNested) spread(flat, key, value);
    const isSpread = isObject(value) && (NAMESPACES.has(key) || (/^(?:in|out)put$/.test(key) && 'value' in value));
    if (!isSpread) setOwn(flat, key, value);
  }
  return flat;
}

function spread(flat: Attributes, key: string, value: AttributeValue): void {
  const opens = Array.isArray(value) ? INDEXED.test(key) && value.some(isObject) : isObject(value);
  if (!opens || DATA.test(key)) setOwn(flat, key, value);
  else for (const [name, inner] of Object.entries(value as Attributes)) spread(flat, `${key}.${name}`, inner);
}
