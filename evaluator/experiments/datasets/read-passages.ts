import { stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { glob } from 'tinyglobby';
import { type DecodeOptions, decode } from '../../datasets/encoding.js';
import { readBytes } from '../../datasets/read-dataset.js';
import { InputError } from '../../errors/input-error.js';
import { count } from '../../results/wording.js';
import { splitPassages } from './split-passages.js';

export interface Passage {
  /** The file's path from the folder that was named. */
  documentId: string;
  text: string;
}

const TEXT_FILES = ['.md', '.markdown', '.mdx', '.txt', '.text', '.rst', '.adoc'];

/** The passages of the documents in a folder, or of one file, in an order that is the same on every machine. */
export async function readPassages(
  path: string,
  options: Pick<DecodeOptions, 'warn' | 'encoding'>,
): Promise<Passage[]> {
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new InputError(`${path} does not exist. Name a folder of documents.`);
  const names = found.isDirectory()
    ? (await glob('**/*', { cwd: path, ignore: ['**/node_modules/**'] })).sort()
    : [basename(path)];
  const isText = (name: string): boolean => TEXT_FILES.includes(extname(name).toLowerCase());
  const passages: Passage[] = [];
  for (const documentId of names.filter(isText)) {
    const file = found.isDirectory() ? join(path, documentId) : path;
    const bytes = (await readBytes(file, 'document')) ?? Buffer.alloc(0);
    const { text } = await decode(bytes, file, { ...options, encodingFlag: '--encoding' });
    for (const passage of splitPassages(text)) passages.push({ documentId, text: passage });
  }
  const readable = `Documents are text files (${TEXT_FILES.join(', ')}): convert others first.`;
  if (passages.length === 0) throw new InputError(`${path} holds no document with text to ask about. ${readable}`);
  const others = names.filter((name) => !isText(name));
  if (others.length > 0) options.warn(`${count(others.length, 'file')} left out, such as ${others[0]}. ${readable}`);
  return passages;
}
