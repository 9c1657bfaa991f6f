import { asNumber, asString, type Fields, fieldsOf, isFields } from './fields.js';

export interface RecordedDocument {
  id?: string;
  content?: string;
  score?: number;
  source?: string;
}

/** Reads a list of strings, or of documents in the shapes of the common retrieval libraries. */
export function toDocuments(value: unknown): RecordedDocument[] | undefined {
  if (!Array.isArray(value)) return undefined;
  const documents: RecordedDocument[] = [];
  for (const item of value) {
    const document = toDocument(item);
    if (!document) return undefined;
    documents.push(document);
  }
  return documents;
}

function toDocument(item: unknown): RecordedDocument | undefined {
  if (typeof item === 'string') return { content: item };
  if (Array.isArray(item)) {
    const isScoredPair = item.length === 2 && isFields(item[0]) && typeof item[1] === 'number';
    return isScoredPair ? toDocument({ document: item[0], score: item[1] }) : undefined;
  }
  if (!isFields(item) || 'role' in item) return undefined;
  const wrapped = item.document ?? item.node ?? item.payload ?? item._source;
  const fields = isFields(wrapped) ? wrapped : item;
  const metadata = fieldsOf(fields.metadata);
  const content = textOf(fields) ?? asString(wrapped) ?? textOf(metadata);
  // Anything else is recorded whole: guessing would lose the fields that hold its text.
  if (content === undefined && !isReference(item)) return undefined;
  const id = item.id ?? item._id ?? fields.id ?? fields.id_ ?? metadata.id;
  return {
    id: typeof id === 'number' || typeof id === 'bigint' ? String(id) : asString(id),
    content,
    score: asNumber(item.score ?? item.relevanceScore ?? item.relevance_score ?? item._score),
    source: asString(fields.source ?? metadata.source ?? metadata.file_name ?? fields.url ?? fields.title),
  };
}

function isReference(item: Fields): boolean {
  return 'id' in item && Object.keys(item).every((key) => key === 'id' || key === 'score');
}

function textOf(fields: Fields): string | undefined {
  return asString(fields.content ?? fields.text ?? fields.pageContent ?? fields.page_content ?? fields.body);
}
