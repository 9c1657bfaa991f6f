import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lexer } from 'marked';
import { expect } from 'vitest';
import { repository, startProgram } from './command.js';

/** The README's code blocks of one language, under one heading. */
export function readmeBlocks(heading: string, language: string): string[] {
  let current = '';
  return lexer(readFileSync(join(repository, 'README.md'), 'utf8')).flatMap((token) => {
    if (token.type === 'heading') current = token.text;
    return token.type === 'code' && token.lang === language && current === heading ? [`${token.text}\n`] : [];
  });
}

/** Runs commands as typed at a new prompt, without the variables of the npm script that runs the tests. */
export async function typed(commands: string, cwd: string, env: Record<string, string | undefined> = {}) {
  const ofThisScript = Object.keys(process.env).filter((name) =>
    /^(npm_(?!config_)|npm_config_local_|VITEST)/.test(name),
  );
  const PATH = process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, '');
  const fresh = { ...Object.fromEntries(ofThisScript.map((name) => [name, undefined])), PATH, ...env };
  const result = await startProgram('sh', ['-ec', commands], { cwd, env: fresh }).finished;
  expect(result.status, `${commands}\n${result.stdout}\n${result.stderr}`).toBe(0);
  return result;
}

/** Where the package is missing, npx would look its name up in the registry. */
export const OFFLINE = { npm_config_offline: 'true' };

const withoutTimes = (text: string) => text.replace(/[\d.]+ m?s\b/g, 'TIME').replace(/ +/g, ' ');

/** A line of `…` stands for lines that are left out. */
export function expectShown(shown: string, printed: string) {
  let rest = withoutTimes(printed);
  for (const part of withoutTimes(shown).split(/^…\n/m)) {
    expect(rest).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
}

export function saveReadmeApp(folder: string) {
  writeFileSync(join(folder, 'app.mjs'), readmeBlocks('Score an app', 'js')[0]);
  writeFileSync(join(folder, 'questions.csv'), readmeBlocks('Score an app', 'csv')[0]);
}

export async function followScoreAnApp(folder: string, env = {}) {
  saveReadmeApp(folder);
  const { stdout, stderr } = await typed(readmeBlocks('Score an app', 'sh')[0], folder, { ...OFFLINE, ...env });
  expectShown(readmeBlocks('Score an app', 'text')[0], stdout);
  expect(stderr).not.toMatch(/warning/i);
}
