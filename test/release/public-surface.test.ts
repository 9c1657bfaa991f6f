// What these snapshots hold stays for good: a change may add a line to them, and never take one away.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJson, repository } from '../support/command.js';

const { exports } = readJson(repository, 'package.json');
const read = (path: string) => readFileSync(join(repository, path), 'utf8');

/** Such as `score` and `type Summary`. */
function declaredBy(entry: string) {
  return read(exports[entry].types)
    .split(';')
    .filter((statement) => statement.trim())
    .flatMap((statement) => {
      const [, allTypes = '', names] = /^\s*export (type )?\{([^}]*)\} from /.exec(statement) ?? [];
      expect(names, `An entry point holds only lists of exports, not: ${statement}`).toBeDefined();
      return names.split(',').flatMap((name) => (name.trim() ? [allTypes + name.trim()] : []));
    })
    .sort();
}

test.each([
  ['.', 'library'],
  ['./instrumentation', 'instrumentation'],
])('the exports of %s are those of the snapshot, and the docs list them', async (entry, snapshot) => {
  const declared = declaredBy(entry);
  await expect(`${declared.join('\n')}\n`).toMatchFileSnapshot(`surface/${snapshot}.txt`);
  const values = Object.keys(await import(join(repository, exports[entry].default))).sort();
  expect(values).toEqual(declared.filter((name) => !name.startsWith('type ')));
  const docs = read('docs/compatibility.md');
  expect(declared.filter((name) => !docs.includes(`\`${name.replace('type ', '')}\``))).toEqual([]);
});

/** A command's usage and flags, then those of the commands below it, from `--help`. */
async function surfaceOf(path: string[]): Promise<string[]> {
  const { stdout } = await otelEval([...path, '--help']);
  const terms = (title: string) => {
    const section = stdout.split('\n\n').filter((part) => new RegExp(`^${title}`).test(part));
    return [...section.join('\n').matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, term]) => term);
  };
  const flags = terms('(?!Example).*:\n').filter((term) => term.startsWith('-') && term !== '-h, --help');
  const lines = [stdout.split('\n')[0].replace('Usage: ', ''), ...flags.sort().map((flag) => `  ${flag}`)];
  const below = terms('Commands:').map((term) => term.split(' ')[0]);
  for (const name of below.sort()) if (name !== 'help') lines.push(...(await surfaceOf([...path, name])));
  return lines;
}

test('the commands and their flags are those of the snapshot', async () => {
  await expect(`${(await surfaceOf([])).join('\n')}\n`).toMatchFileSnapshot('surface/commands.txt');
});

function keysOf(schema, path: string): string[] {
  const forms = [...(schema.anyOf ?? []), ...(schema.oneOf ?? []), schema.items, schema.additionalProperties];
  return [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => [
      path + key,
      ...keysOf(inner, `${path}${key}.`),
    ]),
    ...forms.flatMap((form) => (form ? keysOf(form, path) : [])),
  ];
}

test('the configuration keys are those of the snapshot', async () => {
  const keys = new Set(keysOf(readJson(repository, 'configuration.schema.json'), ''));
  await expect(`${[...keys].sort().join('\n')}\n`).toMatchFileSnapshot('surface/configuration.txt');
});
