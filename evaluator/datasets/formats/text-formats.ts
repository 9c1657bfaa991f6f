import { extname } from 'node:path';
import type { Editor, ReadText } from './format.js';

export interface TextFormat {
  extensions: string[];
  reader(): Promise<ReadText>;
  editor(): Promise<Editor>;
}

const csv: TextFormat = {
  extensions: ['.csv', '.tsv', '.tab'],
  reader: async () => (await import('./csv.js')).readCsv,
  editor: async () => (await import('../editors/csv-editor.js')).csvEditor,
};
const json: TextFormat = {
  extensions: ['.json'],
  reader: async () => (await import('./json.js')).readJson,
  editor: async () => (await import('../editors/document-editor.js')).jsonEditor,
};
const jsonLines: TextFormat = {
  extensions: ['.jsonl', '.ndjson'],
  reader: async () => (await import('./json-lines.js')).readJsonLines,
  editor: async () => (await import('../editors/json-lines-editor.js')).jsonLinesEditor,
};
const yaml: TextFormat = {
  extensions: ['.yaml', '.yml'],
  reader: async () => (await import('./yaml.js')).readYaml,
  editor: async () => (await import('../editors/document-editor.js')).yamlEditor,
};

export function formatNamedBy(path: string): TextFormat | undefined {
  const extension = extname(path).toLowerCase();
  return [csv, json, jsonLines, yaml].find((format) => format.extensions.includes(extension));
}

/** By the file's name, unless its content says otherwise: JSON and JSON lines often bear each other's. */
export function formatOf(path: string, text: string): TextFormat {
  const named = formatNamedBy(path);
  if (named === yaml) return yaml;
  const start = text.trimStart();
  if (/^\[\s*[{"\]]/.test(start)) return json;
  if (/^\{\s*"/.test(start)) {
    const [, firstLine = '', more] = /^([^\r\n]*)\s*(\S)?/.exec(start) ?? [];
    if (firstLine.trimEnd().endsWith('}')) return more || named !== json ? jsonLines : json;
    return named === jsonLines && /^\{.*\}\s*$/m.test(start) ? jsonLines : json;
  }
  return named ?? (/^(---|- +\S|\w+:\s*$)/m.test(start.slice(0, 2000)) ? yaml : csv);
}
