import type { Attributes, AttributeValue } from '../../spans/span.js';
import type { Document } from '../run.js';
import { decode } from './decode.js';
import { partsOf } from './parts.js';
import { field, isRecord, label, listOf, numberOf, pick, type Value } from './values.js';

const TEXT_KEYS =
  'page_content pageContent text content document.content chunk_text document passage chunk snippet body excerpt'.split(
    ' ',
  );
const INNER_KEYS = ['node', 'document', 'doc', 'chunk', 'payload', '_source', 'kwargs', 'entity', 'properties'];
const ID_KEYS = [
  'id',
  'id_',
  'document.id',
  'doc_id',
  'docId',
  'document_id',
  'documentId',
  'node_id',
  'chunk_id',
  '_id',
];
const SOURCE_KEYS = 'source file_name filename fileName file_path path doc_uri title url href link uri name'.split(' ');
const SCORE_KEYS = ['score', 'document.score', 'relevance_score', 'relevanceScore', 'similarity', '_score'];
/** How a node of LlamaIndex is recorded outside a retriever's span. */
const PRINTED_NODE = /^<\w{1,40}\((?:node=\w{1,40}\()?id_=([^\s,)]{1,200})/;
const MESSAGE_TYPE = /^(?:text|human|ai|system|tool|message|input_text|output_text)$|Message/;

/** A document by its shape: a text under one of the usual keys, or a node, a hit or a pair that holds one. */
export function documentOf(encoded: Value): Document | undefined {
  const value = decode(encoded);
  if (typeof value === 'string') return printedNode(value);
  if (Array.isArray(value)) {
    const [first, score] = value;
    if (value.length !== 2 || typeof score !== 'number') return undefined;
    const document = documentOf(first) ?? (typeof first === 'string' ? bareDocument(first) : undefined);
    return document && { ...document, score };
  }
  if (!isRecord(value) || value.role !== undefined || MESSAGE_TYPE.test(label(value.type ?? value.block_type) ?? ''))
    return undefined;
  const text = textOf(value);
  if (text !== undefined) return describe(value, text);
  const inner = INNER_KEYS.map((key) => value[key]).find(isRecord);
  const document = inner && documentOf(inner);
  return document && { ...describe(value, ''), ...document };
}

/** The items of a list that is known to hold documents, though they may be only ids, or positions in `given`. */
export function listedDocuments(items: AttributeValue[], given?: Document[]): Document[] {
  return items.flatMap((encoded) => {
    const document = documentOf(encoded);
    if (document) return document;
    const item = decode(encoded);
    if (!isRecord(item)) return item === null || typeof item === 'object' ? [] : bareDocument(String(item));
    const record = isRecord(item.document) ? item.document : item;
    const original = given?.[numberOf(pick(item, ['index', 'originalIndex', 'corpus_id'])) ?? -1];
    if (original) return { ...original, score: numberOf(pick(item, SCORE_KEYS)) };
    const described = describe(record, longestProse(record));
    return described.text === '' && described.id === undefined && described.source === undefined ? [] : described;
  });
}

function printedNode(text: string): Document | undefined {
  const id = PRINTED_NODE.exec(text)?.[1];
  return id === undefined ? undefined : { id, text: '' };
}

function bareDocument(text: string): Document {
  return /^[!-~]+$/.test(text) ? { id: text, text: '' } : { text };
}

function textOf(record: Attributes): string | undefined {
  for (const key of TEXT_KEYS) {
    const text = record[key];
    if (typeof text === 'string') return text;
  }
  const blocks = Array.isArray(record.content) ? partsOf(record.content).texts.join('\n') : '';
  const nested = field(record.text_resource ?? record.content ?? record.metadata, 'text');
  const summary = pick(record, ['url', 'link', 'href']) && pick(record, ['description', 'summary']);
  return label(blocks) ?? label(nested) ?? label(summary);
}

/** The conventions name no key for a document's text, so an app may use any. */
function longestProse(record: Attributes): string {
  let longest = '';
  for (const [key, value] of Object.entries(record)) {
    if (typeof value !== 'string' || key === 'metadata' || SOURCE_KEYS.includes(key) || ID_KEYS.includes(key)) continue;
    if (value.length > longest.length && bareDocument(value).text !== '') longest = value;
  }
  return longest;
}

function describe(record: Attributes, text: string): Document {
  const decoded = decode(pick(record, ['metadata', 'meta', 'document.metadata']));
  const metadata = isRecord(decoded) ? decoded : undefined;
  const document: Document = { text };
  const score = numberOf(pick(record, SCORE_KEYS));
  if (score !== undefined) document.score = score;
  const id = firstLabel(record, ID_KEYS) ?? firstLabel(metadata, ID_KEYS);
  const source = firstLabel(metadata, SOURCE_KEYS) ?? firstLabel(record, SOURCE_KEYS) ?? parentId(record);
  if (id !== undefined) document.id = id;
  if (source !== undefined) document.source = source;
  return document;
}

/** A node of LlamaIndex has a random id. The id that the app chose is that of the document it was cut from. */
function parentId({ relationships }: Attributes): string | undefined {
  const parent = isRecord(relationships) ? pick(relationships, ['SOURCE', '1']) : undefined;
  return isRecord(parent) ? firstLabel(parent, ['nodeId', 'node_id']) : undefined;
}

function firstLabel(record: Attributes | undefined, keys: string[]): string | undefined {
  if (!record) return undefined;
  for (const key of keys) {
    const found = label(record[key]);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Chroma answers with a column for each field, and a row for each query. */
export function columnarDocuments(result: Attributes): Document[] | undefined {
  if (!Array.isArray(result.ids) || !Array.isArray(result.documents)) return undefined;
  const [ids, metadata] = [result.ids.flat(), listOf(result.metadatas).flat()];
  return listedDocuments(
    result.documents.flat().map((text, at) => ({ text, id: ids[at] ?? null, metadata: metadata[at] ?? null })),
  );
}

export function documentsText(documents: Document[]): string {
  return documents
    .map(({ id, source, text }) => {
      const name = source ?? id;
      return name === undefined ? text : `[${name}] ${text}`.trimEnd();
    })
    .join('\n\n');
}

/** Tells whether a document is one of the given ones: by its text, or by its id where a step shortened the text. */
export function among(documents: Document[]): (document: Document) => boolean {
  const texts = new Set(documents.map(({ text }) => text));
  const ids = new Set(documents.map(({ id }) => id));
  return ({ id, text }) => (text !== '' && texts.has(text)) || (id !== undefined && ids.has(id));
}
