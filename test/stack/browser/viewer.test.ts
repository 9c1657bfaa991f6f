import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines, scratchFolder } from '../../support/command.js';
import { CASES, LIBRARY } from '../../support/rag-traces.js';
import { laterRuns, project, serve, startView } from '../../support/viewer.js';
import { eventually, expectUsable, follow, sees, useBrowser } from './watched-page.js';

const open = useBrowser();

const CONFIGURATION = `dataset: cases.jsonl
review:
  questions:
    - { name: tone, question: Is it friendly?, scale: yes/no }
`;

const labelsIn = (results: string) =>
  existsSync(join(results, 'labels.jsonl')) ? readJsonLines(results, 'labels.jsonl') : [];

test('experiments are listed and compared', async () => {
  const { results, scoreAs } = project();
  const { url } = await serve({ folder: results });
  const { page } = await open(url);
  await sees(page, 'No experiment in');
  await scoreAs('old');
  await scoreAs('new', laterRuns());
  await page.reload();
  await eventually(() => page.locator('tbody a').allInnerTexts()).toEqual(['new', 'old']);
  await expectUsable(page);
  await follow(page, 'Compare');
  await eventually(() => page.locator('.moved h3').allInnerTexts()).toEqual([
    CASES.rooms.question,
    CASES.fines.question,
  ]);
  await expectUsable(page);
  await follow(page, 'Open the run');
  await sees(page, 'Where each fact went');
  expect(await page.locator('.subject').innerText()).toBe('old');
  await follow(page, 'Playground');
  await sees(page, 'No chatbot is configured');
});

test('review by keyboard hides the verdict until answered, and survives a crash and a new scoring', async () => {
  const { folder, results, scoreAs } = project();
  const { runId, rootCause } = (await scoreAs('old')).results[1];
  writeFileSync(join(folder, 'otel-eval.yaml'), CONFIGURATION);
  const first = await startView(folder);
  const { page } = await open(`${first.url}#/review?experiment=old&id=${runId}`);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await sees(page, 'hidden until you answer');
  await page.locator('.step-row', { hasText: 'rerank' }).click();
  await sees(page, 'Output: 1 document');
  expect(await page.locator('main').innerHTML()).not.toMatch(/Failed|blame|culprit|dropped|missing|score-value/);

  await press('p');
  await sees(page, 'You disagree.');
  await sees(page, rootCause.explanation);
  await expectUsable(page);
  await press('u');
  await sees(page, 'hidden until you answer');
  await press('2', 'n');
  await page.keyboard.type('speaks of rooms');
  await press('Enter', 'm');
  await sees(page, 'Is it friendly?');
  await press('3', 'p', 'm');
  await sees(page, 'hidden until you answer');
  await press('f');
  await sees(page, 'You agree.');
  await press('s', 's', 's');
  await sees(page, 'Did this step do its job?');
  await press('f');
  await eventually(() => labelsIn(results).at(-1)?.spanId).toBe(rootCause.spanId);
  expect(labelsIn(results).map(({ metric, value, note }) => [metric, value, note].join(' ').trim())).toEqual([
    'overall 1',
    'overall',
    'overall 2',
    'overall 2 speaks of rooms',
    'tone 1',
    'correctness 0',
    'overall 0',
  ]);
  await sees(page, rootCause.explanation);

  first.child.kill('SIGKILL');
  await scoreAs('new');
  const { page: again } = await open(`${(await startView(folder)).url}#/review?experiment=new&id=${runId}`);
  await sees(again, '1 of 3 answered for overall');
  expect(await again.getByLabel('Note').inputValue()).toBe('speaks of rooms');
  expect(await again.locator('.criterion .badge').allInnerTexts()).toEqual(['2 of 5', 'pass', 'fail']);
});

test('a reference is corrected, and a run becomes a case', async () => {
  const { dataset, results, scoreAs } = project([CASES.hours]);
  const [known, unknown] = (await scoreAs('a')).results;
  const { url } = await serve({ folder: results, dataset });
  const { page } = await open(`${url}#/review?experiment=a&id=${known.runId}`);
  await sees(page, 'Correct the reference');
  await page.keyboard.press('e');
  await page.getByRole('textbox', { name: 'Reference' }).fill('It opens at 10.');
  await expectUsable(page);
  await page.keyboard.press('Control+Enter');
  await sees(page, 'The earlier dataset is kept');
  expect(await page.locator('.reference').innerText()).toBe('It opens at 10.');

  await page.goto(`${url}#/review?experiment=a&id=${unknown.runId}`);
  await sees(page, 'Add to the dataset');
  await page.keyboard.press('a');
  await page.getByRole('textbox', { name: 'Reference' }).fill('30 cents a day.');
  await page.getByRole('button', { name: 'Save' }).click();
  await sees(page, 'The case was added');
  expect(readJsonLines(dataset)).toMatchObject([
    { id: 'hours', reference: 'It opens at 10.' },
    { question: CASES.fines.question, reference: '30 cents a day.' },
  ]);
});

test('a label that could not be saved is not shown as saved', async () => {
  const { results, scoreAs } = project();
  await scoreAs('a');
  mkdirSync(join(results, 'labels.jsonl'));
  const { page, problems } = await open(`${(await serve({ folder: results })).url}#/review?experiment=a`);
  await page.getByRole('button', { name: 'Pass' }).click();
  await sees(page, 'The label was not saved');
  await sees(page, 'hidden until you answer');
  expect(problems.splice(0)).toEqual([expect.stringContaining('400')]);
});

test('pairwise winners become the references, and the experiment gets a net score', async () => {
  const { dataset, results, scoreAs } = project(Object.values(CASES).map(({ id, question }) => ({ id, question })));
  await scoreAs('old');
  await scoreAs('new', laterRuns());
  const { page } = await open(`${(await serve({ folder: results, dataset })).url}#/pairwise?experiment=new`);
  await sees(page, 'Make it the first reference');
  await page.getByRole('combobox').selectOption('old');
  await sees(page, 'from the baseline');
  await expectUsable(page);
  const keys = { [CASES.hours.question]: 'b', [CASES.fines.question]: 'b', [CASES.rooms.question]: 'w' };
  for (const place of [1, 2, 3]) {
    await sees(page, `${place} of 3`);
    await page.keyboard.press(keys[await page.locator('h1').innerText()]);
  }
  await sees(page, '2 better, 0 same, 1 worse');
  expect(readJsonLines(dataset).map(({ reference }) => reference)).toEqual(
    Object.values(LIBRARY).map(({ content }) => content),
  );
  expect(readJsonLines(`${dataset}.versions/1.jsonl`).some(({ reference }) => reference)).toBe(false);
  await follow(page, 'Overview');
  await sees(page, 'Pipeline');
  await sees(page, 'Net score +1');
});

test('the playground asks the configured chatbot, and keeps the exchange as a case', async () => {
  const folder = scratchFolder();
  await otelEval(['init'], { cwd: folder });
  const { url } = await startView(folder);
  const { page } = await open(`${url}#/playground`);
  const question = 'Is a dog allowed on the guided tour?';
  await page.getByLabel('Question').fill(question);
  await page.keyboard.press('Enter');
  await sees(page, 'top_k: 2');
  const answer = () => page.locator('.halves .text').first().innerText();
  expect(await answer()).toMatch(/(?=.*dog)(?=.*tour)/);
  await page.getByLabel('top_k').fill('1');
  await page.getByRole('button', { name: 'Ask' }).click();
  await sees(page, 'top_k: 1');
  expect(await answer()).not.toMatch(/(?=.*dog)(?=.*tour)/);
  await sees(page, 'Scores of the answer');
  expect(await page.locator('.step-row').count()).toBeGreaterThan(1);
  await expectUsable(page);
  await page.getByRole('button', { name: 'Keep as a case' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await sees(page, 'The case was added');
  const { dataset } = await (await fetch(`${url}api/workspace`)).json();
  expect(readFileSync(join(folder, dataset), 'utf8')).toContain(question);
});
