import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export interface Policy {
  /** Its file name. */
  id: string;
  text: string;
  score?: number;
}

export interface Question {
  id: string;
  question: string;
  tags: { type: string };
}

const folder = new URL('policies/', import.meta.url);

export const policies: Policy[] = readdirSync(folder)
  .filter((name) => name.endsWith('.md'))
  .sort()
  .map((id) => ({ id, text: readFileSync(new URL(id, folder), 'utf8').trim() }));

export const questionsFile = fileURLToPath(new URL('questions.jsonl', import.meta.url));

export const questions: Question[] = readFileSync(questionsFile, 'utf8')
  .split('\n')
  .filter((line) => line.trim() !== '')
  .map((line) => JSON.parse(line));
