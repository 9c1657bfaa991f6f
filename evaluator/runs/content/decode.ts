import type { AttributeValue } from '../../spans/span.js';
import { MOST_DEPTH, parseLoosely } from './loose-parser.js';
import type { Value } from './values.js';

export interface Decoded {
  value: Value;
  /** The text stopped in the middle. */
  cut: boolean;
}

const JSON_START = /^\s{0,99}["[{]/;
const LITERAL_START =
  /^[[(\s]{0,99}(?:\{\s{0,99}["']|[A-Z]\w{1,80}\(\w{1,80}=)|^[[\s]{0,99}\[\s{0,99}\(?["']|^[a-z_]{2,40}=["'[<]/;
const QUOTED_LITERAL_START = /^"[[{]/;
/** LangChain prints a document's text between quotes without escaping it. */
const PRINTED_DOCUMENT = "page_content='";
const PRINTED_METADATA = "' metadata=";
const MOST_LAYERS = 4;

/** The structure in a string: JSON, JSON in JSON, JSON that was cut off, or a Python repr. Prose stays as it is. */
export function decode(value: Value): Value {
  return typeof value === 'string' ? decodeNotingCuts(value).value : value;
}

export function decodeNotingCuts(encoded: Value): Decoded {
  let value = encoded;
  let cut = false;
  for (let layer = 0; typeof value === 'string' && layer < MOST_LAYERS; layer++) {
    const inner = decodeLayer(value);
    if (!inner) break;
    value = inner.value;
    cut ||= inner.cut;
  }
  return { value, cut };
}

function decodeLayer(text: string): Decoded | undefined {
  if (JSON_START.test(text)) {
    const value = parseJson(text);
    if (value !== undefined) return isTooDeep(text, value) ? undefined : { value, cut: false };
    if (QUOTED_LITERAL_START.test(text)) return cutString(text);
  }
  if (text.startsWith(PRINTED_DOCUMENT)) return printedDocument(text);
  return LITERAL_START.test(text) ? parseLoosely(text) : undefined;
}

function parseJson(text: string): Value {
  // A failed parse costs an exception, so text that plainly is not JSON is turned away first.
  if (!'"]}'.includes(text.trimEnd().at(-1) ?? ' ')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function cutString(text: string): Decoded | undefined {
  const list = parseLoosely(`[${text}`)?.value;
  return Array.isArray(list) && list.length === 1 ? { value: list[0], cut: true } : undefined;
}

function printedDocument(text: string): Decoded {
  const metadataAt = text.lastIndexOf(PRINTED_METADATA);
  const content = text.slice(PRINTED_DOCUMENT.length, metadataAt < 0 ? undefined : metadataAt);
  if (metadataAt < 0) return { value: { page_content: content.replace(/'$/, '') }, cut: false };
  const metadata = parseLoosely(text.slice(metadataAt + PRINTED_METADATA.length))?.value ?? null;
  return { value: { page_content: content, metadata }, cut: false };
}

/** Whatever is decoded is shallow enough to be walked by recursion. */
function isTooDeep(json: string, value: AttributeValue): boolean {
  return json.length > 2 * MOST_DEPTH && nestsDeeperThan(MOST_DEPTH, value);
}

function nestsDeeperThan(depth: number, value: AttributeValue): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth === 0) return true;
  return (Array.isArray(value) ? value : Object.values(value)).some((item) => nestsDeeperThan(depth - 1, item));
}
