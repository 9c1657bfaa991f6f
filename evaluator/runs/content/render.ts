import type { Attributes } from '../../spans/span.js';
import { decode } from './decode.js';
import { CLASS_KEY } from './loose-parser.js';
import { isRecord, type Value } from './values.js';

const LEAST_VECTOR_LENGTH = 32;

/** Any value as text for people and judges: lines of `key: value`, with no quotes or escapes. */
export function render(encoded: Value): string {
  const value = decode(encoded);
  if (value === undefined || value === null) return '';
  if (isRecord(value)) return renderRecord(value);
  if (!Array.isArray(value)) return String(value);
  if (value.length >= LEAST_VECTOR_LENGTH && value.every((item) => typeof item === 'number' && Math.abs(item) < 1)) {
    return `(a vector of ${value.length} numbers)`;
  }
  const items = value.map(render).filter(Boolean);
  return items.join(items.some((item) => item.includes('\n')) ? '\n\n' : '\n');
}

function renderRecord(record: Attributes): string {
  if (record.lc !== undefined && isRecord(record.kwargs)) return renderRecord(record.kwargs);
  // The rest of a LlamaIndex node is hashes, offsets and templates.
  if (record.id_ !== undefined && record.relationships !== undefined && typeof record.text === 'string') {
    return renderRecord({ metadata: record.metadata ?? null, text: record.text });
  }
  const lines: string[] = [];
  for (const [key, value] of Object.entries(record)) {
    const text = key === CLASS_KEY ? '' : render(value);
    if (text !== '') lines.push(`${key}:${isRecord(value) || text.includes('\n') ? '\n' : ' '}${text}`);
  }
  return lines.join('\n');
}
