import type { Attributes, AttributeValue } from '../../spans/span.js';
import type { Document } from '../run.js';
import { among, columnarDocuments, documentOf, listedDocuments } from './documents.js';
import { isRecord, type Value } from './values.js';

/** What is known of a list before looking at it. Only its items can tell where nothing is. */
export type Expectation = 'documents' | 'other' | 'unknown';

export interface Search {
  /** For a list that is the whole value, and so has no key to go by. */
  expect: Expectation;
  /** The documents that the step was given: a list may refer to them by position. */
  given?: Document[];
  /** The value is a step's input, where lists side by side are all there to be merged. */
  isInput?: boolean;
}

const DOCUMENT_KEY =
  /doc|context|passage|chunk|snippet|evidence|hits|nodes|matches|retriev|ranked|candidates|articles/i;
const OTHER_KEY =
  /quer(?:y|ies)|question|keyword|terms|messages|history|tool|tags|steps|plan|choices|generations|parts|^content$|suggestion|example|error|embedding/i;
/** A list under one of these is of ids, names or calls, and not of texts. */
const NAMES_KEY = /(?:ids?|names|titles|urls|paths|types|scores)$|^tool_?call/i;
const SEARCH_KEY = /bm25|vector|dense|sparse|keyword|semantic|lexical/i;
const MOST_DEPTH = 3;
const MOST_LISTS = 20;
const LEAST_PASSAGE_LENGTH = 20;
const LEAST_UNPUNCTUATED_LENGTH = 120;

/** The documents in a value of any shape. Of several lists, one that narrows another stands for both. */
export function findDocuments(value: Value, search: Search): Document[] | undefined {
  const lists = listsIn(value, search, 0);
  const filled = lists.filter((list) => list.length > 0);
  if (filled.length === 0) return lists[0];
  return filled.reduce((kept, next) => {
    if (next.every(among(kept))) return next;
    return kept.every(among(next)) ? kept : kept.concat(next);
  });
}

function listsIn(value: Value, search: Search, depth: number): Document[][] {
  if (depth > MOST_DEPTH || typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) {
    const documents = asDocuments(value, search);
    if (documents) return [documents];
    // Several arguments, or the results of several queries.
    const lists = value.flatMap((item) => listsIn(item, search, depth + 1));
    if (lists.length > MOST_LISTS) return [lists.flat()];
    return search.isInput && lists.length > 1 ? [merged(lists)] : lists;
  }
  if (value.role !== undefined) return [];
  const columnar = columnarDocuments(value);
  if (columnar) return [columnar];
  const lists = Object.entries(value).flatMap(([key, item]) => {
    if (typeof item !== 'object' || NAMES_KEY.test(key)) return [];
    if (DOCUMENT_KEY.test(key)) return listsIn(item, { ...search, expect: 'documents' }, depth + 1);
    return OTHER_KEY.test(key) ? [] : listsIn(item, search, depth + 1);
  });
  if (lists.length > MOST_LISTS) return [lists.flat()];
  const ofSearches = search.isInput && lists.length > 1 && isOfSearches(value);
  return ofSearches ? [merged(lists)] : lists;
}

function isOfSearches(record: Attributes): boolean {
  const keys = Object.keys(record).filter(
    (key) => Array.isArray(record[key]) && !OTHER_KEY.test(key.replace(SEARCH_KEY, '')),
  );
  return keys.every((key) => SEARCH_KEY.test(key));
}

function merged(lists: Document[][]): Document[] {
  return lists.reduce((all, next) => {
    const isKnown = among(all);
    return all.concat(next.filter((document) => !isKnown(document)));
  });
}

function asDocuments(items: AttributeValue[], { expect, given }: Search): Document[] | undefined {
  if (items.length === 0) return expect === 'documents' ? [] : undefined;
  const shaped = documentOf(items[0]) && items.map(documentOf);
  // The last of a list that was cut off may have lost its text.
  if (shaped?.slice(0, -1).every(Boolean) && expect !== 'other' && (shaped.at(-1) || !Array.isArray(items.at(-1)))) {
    return shaped.filter((document) => document !== undefined);
  }
  if (items.every((item) => typeof item === 'string')) {
    const listed = listedDocuments(items);
    if (listed.length < items.length) return undefined;
    if (expect === 'documents' || (given && listed.every(among(given)))) return listed;
    return expect === 'unknown' && items.every(readsAsPassage) ? listed : undefined;
  }
  if (expect !== 'documents' || !items.every(isRecord)) return undefined;
  const listed = listedDocuments(items, given);
  return listed.length === items.length && listed.some(({ id, text }) => id !== undefined || text !== '')
    ? listed
    : undefined;
}

/** A query is a question or a few keywords; a passage makes statements. */
function readsAsPassage(text: string): boolean {
  const end = text.trimEnd().at(-1) ?? '';
  if (text.length >= LEAST_UNPUNCTUATED_LENGTH) return end !== '?' || text.includes('. ');
  return text.length >= LEAST_PASSAGE_LENGTH && '.!。'.includes(end);
}
