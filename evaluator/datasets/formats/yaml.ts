import {
  boolCoreTag,
  CORE_SCHEMA,
  floatCoreTag,
  intCoreTag,
  loadAll,
  mapTag,
  mergeTag,
  NOT_RESOLVED,
  type ScalarTagDefinition,
  YAMLException,
} from 'js-yaml';
import { InputError } from '../../errors/input-error.js';
import { Spelled } from '../values.js';
import { rowsOf } from './document.js';
import type { ReadText } from './format.js';

/** How many values an alias may stand for, in all, for each character of the file. */
const MOST_VALUES_A_CHARACTER = 20;

function keepingSpelling(tag: ScalarTagDefinition<number | boolean>): ScalarTagDefinition {
  return {
    ...tag,
    resolve(source, isExplicit, tagName) {
      const value = tag.resolve(source, isExplicit, tagName);
      return value === NOT_RESOLVED || String(value) === source ? value : new Spelled(source, value);
    },
  };
}

const spelt = (key: unknown): unknown => (key instanceof Spelled ? key.text : key);
const schema = CORE_SCHEMA.withTags(mergeTag, [intCoreTag, floatCoreTag, boolCoreTag].map(keepingSpelling), {
  ...mapTag,
  addPair: (map, key, value) => mapTag.addPair(map, spelt(key), value),
  has: (map, key) => mapTag.has(map, spelt(key)),
});

export const readYaml: ReadText = (text, path, sink) => {
  let number = 0;
  for (const document of yamlDocuments(text, path)) {
    for (const { row } of rowsOf(document).rows) sink.row(row, `case ${++number}`);
  }
};

export function yamlDocuments(text: string, path: string): unknown[] {
  try {
    const documents = loadAll(text, { schema, maxTotalMergeKeys: Math.max(10_000, text.length) });
    if (text.includes('*')) refuseAliasBomb(documents, text.length * MOST_VALUES_A_CHARACTER, path);
    return documents;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new InputError(
      `${path}${error.mark ? `, line ${error.mark.line + 1}` : ''} is not valid YAML (${error.reason}). ` +
        'Indent with ordinary spaces (no tabs or no-break spaces), and put quotes around a value that holds ": " or starts with a symbol.',
    );
  }
}

function refuseAliasBomb(documents: unknown[], most: number, path: string): void {
  const waiting = [...documents];
  for (let values = 0; waiting.length > 0; ) {
    const value = waiting.pop();
    if (typeof value !== 'object' || value === null) continue;
    for (const inner of Object.values(value)) {
      if (++values > most) throw new InputError(`${path} has aliases that expand without bound. Write the values out.`);
      waiting.push(inner);
    }
  }
}
