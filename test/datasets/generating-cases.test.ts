import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readDataset } from '../../evaluator/datasets/read-dataset.js';
import { generateCases } from '../../evaluator/experiments/datasets/generate.js';
import { NearDuplicates } from '../../evaluator/experiments/datasets/near-duplicates.js';
import { splitPassages } from '../../evaluator/experiments/datasets/split-passages.js';
import { serve } from '../judges/harness.js';
import { otelEval, scratchFolder } from '../support/command.js';
import type { JudgeRequest } from '../support/judge-server.js';

const DOCUMENTS = {
  'docs/ferry.md':
    '---\ntitle: Ferry\n---\n# Ferry\r\n\r\nThe ferry leaves the north pier hourly. Dogs on the ferry need a lead.',
  'docs/piers/north.txt': 'The north pier has a waiting room. Parking at the pier costs two crowns.',
  'docs/tickets.md': '# Tickets\n\nA ferry ticket costs nine crowns. Children travel to the pier for nothing.',
  'docs/map.png': 'not text',
};

/** Makes a question of the focus, quotes each passage, and approves whatever it is shown. */
function scripted({ material, fitting, system }: JudgeRequest) {
  if ('input' in fitting) return { input: material.question.toLowerCase().replace(/\W+/g, ' ') };
  if ('answerable' in fitting) return { ...fitting, answerable: false };
  if (!('quotes' in fitting)) return fitting;
  const passages = Object.entries(material).flatMap(([label, text]) => (label.startsWith('passage') ? text : []));
  const kind = /## The kind of question\n(.{12})/.exec(system)[1];
  const reference = `${kind.replace(/\W/g, '')} ${material.focus.replace(/\W/g, '')}`;
  return {
    possible: true,
    quotes: passages.map((text) => text.split('\n').at(-1)),
    question: `${kind}: ${material.focus}?`,
    reference,
  };
}

async function project(change = (_: JudgeRequest): object | undefined => undefined) {
  const server = await serve(async (request) => {
    await sleep((request.index * 7) % 20);
    const changed = change(request);
    return changed && 'error' in changed ? changed : { json: { ...scripted(request), ...changed } };
  });
  const cwd = scratchFolder(DOCUMENTS);
  const generate = async (settings = {}, name = 'cases.jsonl', dryRun = false) => {
    const file = join(cwd, name);
    const all = {
      judge: { name: 'anthropic:judge', cache: false },
      count: 2,
      seed: 1,
      types: ['single-fact'],
      ...settings,
    };
    const outcome = await generateCases(join(cwd, 'docs'), file, all, { warn() {}, dryRun });
    return { ...outcome, cases: existsSync(file) ? await readDataset(file, { warn() {} }) : [] };
  };
  return { ...server, cwd, generate };
}

test('the command writes every type with its sources, and a second time makes no call and adds nothing', async () => {
  const { cwd, env, requests } = await project();
  const args = ['dataset', 'generate', 'docs', '--out', 'cases.csv', '--count', '4', '--judge', 'openai:judge'];
  const first = await otelEval(args, { cwd, env });
  expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining('1 file left out, such as map.png') });
  expect(first.stdout).toContain('Added 4 model-made cases to cases.csv, from 3 passages of 3 documents.');

  const cases = await readDataset(join(cwd, 'cases.csv'), { warn() {} });
  expect(cases.map(({ tags, documentIds }) => [tags.type, documentIds.length])).toEqual([
    ['single-fact', 1],
    ['multi-hop', 2],
    ['two-topics', 2],
    ['unanswerable', 1],
  ]);
  for (const { tags, contexts, documentIds, references } of cases) {
    expect(tags).toMatchObject({ origin: 'model-made', model: 'openai:judge' });
    expect(references[0] === 'INVALID').toBe(tags.type === 'unanswerable');
    for (const [n, id] of documentIds.entries())
      expect(DOCUMENTS[`docs/${id}`].replaceAll('\r', '')).toContain(contexts[n]);
  }

  const [calls, written] = [requests.length, readFileSync(join(cwd, 'cases.csv'), 'utf8')];
  const second = await otelEval([...args, '--json'], { cwd, env });
  expect(JSON.parse(second.stdout)).toMatchObject({ added: 0, dropped: { alreadyThere: 4 }, judge: { calls: 0 } });
  expect([requests.length, readFileSync(join(cwd, 'cases.csv'), 'utf8')]).toEqual([calls, written]);
});

test('the seed alone decides the cases, and a dry run counts the calls and makes none', async () => {
  const { generate, requests } = await project();
  const estimate = await generate({ count: 3 }, 'a.jsonl', true);
  expect([estimate.cases, requests]).toEqual([[], []]);
  const { cases } = await generate({ count: 3 }, 'a.jsonl');
  expect(requests).toHaveLength(estimate.judge.calls);
  expect(new Set(cases.map(({ documentIds }) => documentIds[0])).size).toBe(3);
  expect((await generate({ count: 3 }, 'b.jsonl')).cases).toEqual(cases);
  expect((await generate({ count: 3, seed: 2 }, 'c.jsonl')).cases).not.toEqual(cases);
});

test.each([
  ['single-fact', { quotes: ['The ferry has a cinema.'] }, 'unsupported'],
  ['single-fact', { supported: false }, 'unsupported'],
  ['single-fact', { stands_alone: false }, 'unclear'],
  ['single-fact', { possible: false }, 'impossible'],
  ['multi-hop', { needs_every_passage: false }, 'onePassageEnough'],
  ['unanswerable', { answerable: true }, 'answerable'],
])('a %s question with %j is dropped, three tries at most', async (type, change, why) => {
  const { generate } = await project(({ fitting }) => (Object.keys(change)[0] in fitting ? change : undefined));
  expect(await generate({ types: [type], count: 1 })).toMatchObject({
    cases: [],
    dropped: { [why]: 3 },
    incomplete: [],
  });
});

test('an unanswerable question is checked against the other documents too', async () => {
  const { generate, requests } = await project(({ fitting }) =>
    'quotes' in fitting ? { question: 'Has the pier a ferry shop?' } : undefined,
  );
  await generate({ types: ['unanswerable'], count: 1 });
  expect(Object.keys(requests[1].material)).toEqual(['passage_1', 'passage_2', 'passage_3', 'question']);
});

test('a near duplicate is replaced', async () => {
  const twins = ['When does the ferry leave?', 'So when is the ferry leaving?'];
  const { generate } = await project(({ fitting, index }) =>
    'quotes' in fitting && index < 2 ? { question: twins[index], reference: 'Hourly.' } : undefined,
  );
  expect(await generate()).toMatchObject({ added: 2, dropped: { duplicate: 1 } });
});

test('like words that ask for another fact are no duplicate', () => {
  const aCase = (question: string, reference: string) => ({ id: '', question, references: [reference], tags: {} });
  const seen = new NearDuplicates([aCase('Who approves a refund?', 'The purser.')]);
  expect(seen.has(aCase('When is a refund approved?', 'Within a week.'))).toBe(false);
});

test("working backwards keeps the full question as the step's target", async () => {
  const { generate, requests } = await project();
  const [plain] = (await generate({ count: 1 })).cases;
  const [typed] = (await generate({ count: 1, inputOf: 'expand', inputStyle: 'a hasty text' }, 'typed.yaml')).cases;
  expect(typed).toMatchObject({
    question: expect.stringMatching(/^[a-z ]+$/),
    steps: { expand: plain.question },
    references: plain.references,
  });
  expect(requests.at(-1).system).toContain('a hasty text');
});

test('a spent budget keeps what was made, and a file that cannot be written costs no call', async () => {
  const { generate, requests } = await project();
  await expect(generate({}, 'cases.xlsx')).rejects.toThrow('is a workbook');
  expect(requests).toEqual([]);
  const outcome = await generate({ judge: { name: 'openai:judge', cache: false, budget: { calls: 3 } } });
  expect(outcome).toMatchObject({ added: 1, incomplete: [expect.stringContaining('budget')] });
});

test('passages follow the headings, stay short and lose no word', () => {
  const long = Array.from({ length: 200 }, (_, n) => `Berth ${n} is dredged in spring.`).join(' ');
  const document = `# Harbour\n\n## Berths\n\n${long}\n\n## Fuel\n\nDiesel is sold at the end of the south quay.`;
  const passages = splitPassages(document);
  expect(passages[0]).toMatch(/^# Harbour\n\n## Berths\n\nBerth 0 /);
  expect(passages.at(-1)).toMatch(/^## Fuel/);
  expect(Math.max(...passages.map(({ length }) => length))).toBeLessThan(1300);
  const table = Array.from({ length: 200 }, (_, n) => `| ${n}. berth | (dry) |`).join('\n');
  expect(splitPassages(table).join('\n')).toBe(table);
  expect(passages.join(' ').split(/\s+/)).toEqual(document.split(/\s+/));
});
