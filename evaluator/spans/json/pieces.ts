import { BrokenData } from '../broken-data.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { JsonObject } from './json-object.js';
import type { Outline, Part } from './outline.js';
import { parseJson } from './parse-json.js';

export interface LargeDocument {
  text(start: number, end: number): Promise<string>;
  /** The keys under which records are listed or wrapped. Only these are cut, so that a span stays whole. */
  listKeys: ReadonlySet<string>;
}

/**
 * A large document as many small ones of the same shape: each has some of the records, inside everything that
 * surrounds them, whether it is written before them (a resource) or after (Jaeger's processes). So no format needs
 * a streaming reader of its own. A run of records that cannot be parsed comes as a BrokenData.
 */
export async function* piecesOf(outline: Outline, document: LargeDocument): AsyncGenerator<unknown> {
  try {
    yield* outline.isArray ? arrayPieces(outline, document) : objectPieces(outline, document);
  } catch (error) {
    yield brokenData(error);
  }
}

function brokenData(error: unknown): BrokenData {
  if (error instanceof BrokenData) return error;
  throw error;
}

async function* arrayPieces({ parts }: Outline, document: LargeDocument): AsyncGenerator<unknown> {
  for (const { start, end, large } of parts) {
    if (large) {
      for await (const piece of piecesOf(large, document)) yield piece instanceof BrokenData ? piece : [piece];
    } else {
      yield await document
        .text(start, end)
        .then((text) => parseJson(`[${text}]`))
        .catch(brokenData);
    }
  }
}

async function* objectPieces(outline: Outline, document: LargeDocument): AsyncGenerator<unknown> {
  const { lists, others } = await sortParts(outline, document);
  if (lists.length === 0 && (await isMapOfLists(others, document))) {
    for (const part of others) yield await membersOf([part], document).catch(brokenData);
    return;
  }
  let shell = await shellOf(outline, document);
  if (lists.length === 0) yield shell;
  for (const [key, list] of lists) {
    for await (const piece of piecesOf(list, document)) {
      if (piece instanceof BrokenData) yield piece;
      else {
        yield { ...shell, [key]: piece };
        shell = withoutLists(shell, document);
      }
    }
  }
}

async function sortParts(
  { parts }: Outline,
  document: LargeDocument,
): Promise<{ lists: [string, Outline][]; others: Part[] }> {
  const lists: [string, Outline][] = [];
  const others: Part[] = [];
  for (const part of parts) {
    const key = part.large && /^\s*"(\w+)"\s*:\s*$/.exec(await document.text(part.start, part.large.start))?.[1];
    if (part.large && key && document.listKeys.has(key)) lists.push([key, part.large]);
    else others.push(part);
  }
  return { lists, others };
}

/** Such as sessions by their id: its members do not depend on one another. */
async function isMapOfLists(parts: Part[], document: LargeDocument): Promise<boolean> {
  const ends = await membersOf([...parts.slice(0, 1), ...parts.slice(1).slice(-1)], document);
  return Object.entries(ends).every(([key, value]) => Array.isArray(value) && !SPAN_LISTS.has(key));
}

const SPAN_LISTS = new Set(['attributes', 'events', 'links', 'tags', 'logs']);

/** The object without its large lists. */
async function shellOf(outline: Outline, document: LargeDocument): Promise<JsonObject> {
  const { lists, others } = await sortParts(outline, document);
  const shell = await membersOf(others, document);
  for (const [key, list] of lists) if (!list.isArray) shell[key] = await shellOf(list, document);
  return shell;
}

/** A short list beside a long one goes into the first piece only. */
function withoutLists(shell: JsonObject, { listKeys }: LargeDocument): JsonObject {
  return Object.fromEntries(
    Object.entries(shell).filter(([key, value]) => !(listKeys.has(key) && Array.isArray(value))),
  );
}

async function membersOf(parts: Part[], document: LargeDocument): Promise<JsonObject> {
  const size = parts.reduce((sum, { start, end }) => sum + end - start, 0);
  if (size > LIMITS.valueBytes) throw tooLarge('a single record in it');
  const texts = await Promise.all(parts.map(({ start, end }) => document.text(start, end)));
  return parseJson(`{${texts.join(',')}}`) as JsonObject;
}
