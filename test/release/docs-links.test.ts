import { readFileSync, statSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { lexer, type Token, walkTokens } from 'marked';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { repository } from '../support/command.js';

const pages = globSync(['*.md', 'docs/*.md', '{examples,bench,test}/**/README.md'], { cwd: repository }).sort();
const read = (path: string) => readFileSync(join(repository, path), 'utf8');

function tokensOf(page: string) {
  const tokens: Token[] = [];
  walkTokens(lexer(read(page)), (token) => void tokens.push(token));
  return tokens;
}

const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text;

function anchorsOf(page: string) {
  const slugger = new Slugger();
  return tokensOf(page).flatMap((token) => (token.type === 'heading' ? [slugger.slug(plainText(token))] : []));
}

/** Other sites are not asked. */
const linksOf = (page: string): string[] =>
  tokensOf(page).flatMap((token) => ('href' in token && !/^https?:/.test(token.href) ? [token.href] : []));

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? join(dirname(page), path) : page;
  const found = statSync(join(repository, target), { throwIfNoEntry: false });
  if (!found || anchor === undefined) return found !== undefined;
  return anchorsOf(found.isDirectory() ? join(target, 'README.md') : target).includes(anchor);
}

test.each(pages)('every link and anchor in %s leads somewhere', (page) => {
  expect(linksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('the docs, which are packed, link only to what is packed with them', () => {
  const packed: string[] = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
  const targets = pages
    .filter((page) => page.startsWith('docs/'))
    .flatMap((page) => linksOf(page).map((link) => posix.join('docs', link.replace(/#.*/, ''))));
  expect(targets.filter((target) => !packed.includes(target.split('/')[0]))).toEqual([]);
});

test('the README links to every page of the docs', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages.filter((page) => page.startsWith('docs/'))));
});

test('nothing tells people to fetch the package by its bare name, which on the registry is not ours', () => {
  const BARE = /\bnpm (i|install|add)( -\S+)* otel-eval(?![\w-])|\bnpx (?!--no )(-\S+ )*otel-eval/;
  const files = [...pages, ...globSync(['{examples,starter}/**/*.{yml,yaml}'], { cwd: repository })];
  expect(files.filter((file) => BARE.test(read(file)))).toEqual([]);
});
