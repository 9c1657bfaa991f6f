import { expect, test } from 'vitest';
import { otelEval } from '../../support/command.js';
import { CASES, LIBRARY, ragTrace, threeRuns } from '../../support/rag-traces.js';
import { laterRuns, project } from '../../support/viewer.js';
import { eventually, expectUsable, fileUrl, follow, sees, useBrowser } from './watched-page.js';

const open = useBrowser();

const BOTH = {
  id: 'both',
  question: 'When does the library open, and what does a late book cost?',
  reference: `${CASES.hours.reference} ${CASES.fines.reference}`,
  tags: { kind: 'two parts' },
};

async function report(options = {}) {
  const { results, scoreAs } = project([...Object.values(CASES), BOTH]);
  const answer = `${CASES.hours.reference} Parking on the roof is free for 45 minutes.`;
  await scoreAs(
    'main',
    [...threeRuns(), ...ragTrace({ trace: 'x', question: BOTH.question, kept: [LIBRARY.hours], answer })],
    options,
  );
  return fileUrl(results, 'main/report.html');
}

test('the first screen says how good it is, which step is to blame and what to do', async () => {
  const { page } = await open(await report({ min: { pass_rate: 0.9 } }));
  const answers = page.locator('.three-answers');
  expect(await answers.innerText()).toMatch(/50% passed.*rerank.*2 of 2 failures.*let more through/s);
  const box = await answers.boundingBox();
  expect(box.y + box.height).toBeLessThan(800);
  expect(await page.locator('.stage-name').allInnerTexts()).toEqual(['search', 'rerank', 'write']);
  await sees(page, 'Gate failed');
  await page.getByText('Every step in figures').click();
  await expectUsable(page);
  await follow(page, 'two parts');
  await eventually(() => page.locator('.exchange a').allInnerTexts()).toEqual([BOTH.question]);
});

test('runs are searched, filtered and sorted, by keyboard too, and keep their address', async () => {
  const { page } = await open(`${await report()}#/runs`);
  const statuses = () => page.locator('.run-table .badge').allInnerTexts();
  await eventually(statuses).toEqual(['Failed', 'Failed', 'Passed', 'Passed']);
  await expectUsable(page);
  await page.getByLabel('Order').selectOption('Best first');
  await eventually(statuses).toEqual(['Passed', 'Passed', 'Failed', 'Failed']);
  await page.getByLabel('Status').selectOption('fail');
  await page.keyboard.press('Escape');
  await page.keyboard.press('/');
  await page.keyboard.type('late book');
  await sees(page, '2 of 4 runs');
  const [first, second] = await page.locator('.exchange a').allInnerTexts();
  await page.locator('.exchange a').first().press('Enter');
  await eventually(() => page.locator('h1').innerText()).toBe(first);
  await page.keyboard.press('j');
  await eventually(() => page.locator('h1').innerText()).toBe(second);
  await page.reload();
  await sees(page, '2 of 2');
  expect(await page.locator('h1').innerText()).toBe(second);
  await follow(page, 'All runs');
  await page.getByRole('searchbox').fill('nowhere');
  await sees(page, 'No run matches');
});

test('a run shows what is missing and unsupported, and where each fact was lost', async () => {
  const { page } = await open(await report({ jaegerUrl: 'http://localhost:16686' }));
  await follow(page, 'Runs');
  await follow(page, BOTH.question);
  expect(await page.locator('mark.missing').innerText()).toContain('30 cents');
  expect(await page.locator('mark.unsupported').innerText()).toContain('Parking');
  const stops = (fact: string) => page.locator('.fact-grid tr', { hasText: fact }).locator('.stop').allInnerTexts();
  expect(await stops('opens at 9')).toEqual(['found', 'kept', 'kept', 'stated']);
  expect(await stops('30 cents')).toEqual(['found', 'lost', 'not seen', 'missing']);
  expect(await page.locator('.step-row[aria-expanded=true]').innerText()).toMatch(/rerank\s+to blame/);
  await page.locator('.fact-grid').getByRole('button', { name: 'search' }).click();
  await sees(page, 'Output: 3 documents');
  expect(await page.getByRole('link', { name: 'Open in Jaeger' }).getAttribute('href')).toMatch(
    /^http:\/\/localhost:16686\/trace\/[0-9a-f]{32}$/,
  );
  await expectUsable(page);
});

test('the theme can be switched', async () => {
  const { page } = await open(await report(), { colorScheme: 'dark' });
  const red = () => page.evaluate('Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])');
  expect(await red()).toBeLessThan(50);
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await eventually(red).toBeGreaterThan(200);
});

test('without scripts it still gives the summary', async () => {
  const { page } = await open(await report(), { javaScriptEnabled: false });
  expect(await page.locator('pre').textContent()).toContain('Pass rate 50%');
});

test('a comparison has a page, and a tab in the report of an experiment with a baseline', async () => {
  const { folder, results, scoreAs } = project();
  await scoreAs('old');
  await scoreAs('new', laterRuns(), { baseline: `${results}/old` });
  await otelEval(['compare', 'results/old', 'results/new', '--html', 'comparison.html'], { cwd: folder });
  const { page } = await open(fileUrl(folder, 'comparison.html'));
  const [regressed, fixed] = await page.locator('.moved').allInnerTexts();
  expect(regressed).toMatch(/study room.*Baseline\s+Passed.*front desk.*Candidate\s+Failed.*opens at 9/s);
  expect(fixed).toMatch(/late book.*Baseline\s+Failed.*Candidate\s+Passed/s);
  expect(await page.locator('tr', { hasText: 'pass_rate' }).innerText()).toMatch(/67%\s+67%.* to /s);
  await expectUsable(page);

  const { page: inReport } = await open(fileUrl(results, 'new/report.html'));
  await follow(inReport, 'See what changed');
  await follow(inReport, 'Open the run');
  await sees(inReport, 'Where each fact went');
});
