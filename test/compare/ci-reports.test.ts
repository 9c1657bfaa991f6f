import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { CASES, jsonLines, LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';
import { twoExperiments } from './experiments.js';

const HOSTILE = 'Is <b>this</b> & "that" ]]> \u0001 ![x](http://127.0.0.1/x) | late?';

async function scoreHostileQuestion(...flags: string[]) {
  const cwd = scratchFolder({
    'traces.jsonl': otlpLine([
      ...ragTrace({ trace: 'a', question: CASES.hours.question, kept: [LIBRARY.hours] }),
      ...ragTrace({
        trace: 'b',
        question: HOSTILE,
        kept: [LIBRARY.rooms],
        answer: HOSTILE,
        from: 1000,
        found: [{ ...LIBRARY.fines, id: HOSTILE }, LIBRARY.rooms],
      }),
    ]),
    'cases.jsonl': jsonLines([CASES.hours, { ...CASES.fines, question: HOSTILE }]),
  });
  await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--min', 'pass_rate=1', ...flags, 'ci/report'], {
    cwd,
  });
  return readFileSync(join(cwd, 'ci/report'), 'utf8');
}

const elements = (node) => node.children.filter((child) => child.type === 'element');

test('JUnit XML is well formed whatever the traces hold, with a test for each run and gate', async () => {
  const [runs, gates] = elements(parseXml(await scoreHostileQuestion('--junit')).root);
  expect(runs.attributes).toMatchObject({ tests: '2', failures: '1', errors: '0' });
  const [passed, failed] = elements(runs);
  expect(elements(passed)).toEqual([]);
  expect(failed.attributes).toMatchObject({
    classname: 'fines',
    name: expect.stringContaining('<b>this</b> & "that" ]]>'),
  });
  expect(elements(failed)[0].attributes.message).toContain('rerank dropped');
  expect(elements(elements(gates)[0])[0].name).toBe('failure');
});

test('Markdown shows the gates and causes, and text from traces starts no tag or image', async () => {
  const markdown = await scoreHostileQuestion('--markdown');
  expect(markdown).toMatch(/50% passed.*\*\*Gate failed:\*\*.*### Top causes\n\n- rerank dropped.*this/s);
  expect(markdown).not.toMatch(/(?<!\\)<b|!\[/);
});

test('a comparison is written as Markdown too', async () => {
  const cwd = await twoExperiments('P F', 'F F');
  await otelEval(['compare', 'a', 'b', '--markdown', 'change.md'], { cwd });
  expect(readFileSync(join(cwd, 'change.md'), 'utf8')).toMatch(
    /\| pass_rate \| 50% \| 0% \|.*### Regressed\n\n- "What does late book number 0/s,
  );
});
