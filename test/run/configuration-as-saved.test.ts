import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readConfiguration } from '../../evaluator/cli/configuration/read-configuration.js';
import { scratchFolder } from '../support/command.js';

const read = (content: string | Buffer) => readConfiguration(join(scratchFolder({ 'a.yaml': content }), 'a.yaml'));
const TEXT = '# Rules\npolicies:\n  - Quote prices in £.\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16, as PowerShell writes it', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['lines that end in a carriage return', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s is read', (_, bytes) => expect(read(bytes).policies).toEqual(['Quote prices in £.']));

test('a code page is refused with its line, and never misread', () => {
  expect(() => read(Buffer.from(TEXT, 'latin1'))).toThrow(/a\.yaml:3: .*Save the file as UTF-8/);
});

test('a no-break space is named', () => {
  expect(() => read('dataset:\u00a0a.csv\nworkflow: b')).toThrow(/a\.yaml:1: .*no-break space/);
});

test('a variable gives a number where one is needed, and stays text elsewhere', () => {
  vi.stubEnv('NUMBER', '007');
  onTestFinished(() => void vi.unstubAllEnvs());
  const variable = (name: string) => `$\u007b${name}}`;
  const { target, traces } = read(
    `target:\n  url: x\n  body:\n    id: ${variable('NUMBER')}\n  concurrency: ${variable('NUMBER')}\ntraces:\n  port: ${variable('UNSET:-4319')}`,
  );
  expect([target.body, target.concurrency, traces.port]).toEqual([{ id: '007' }, 7, 4319]);
  expect(() => read(`traces:\n  port: ${variable('UNSET:-any')}`)).toThrow('traces.port must be a number');
});
