import { expect, test } from 'vitest';
import { startJudgeServer, TEST_KEY } from '../../support/judge-server.js';
import { CASES, LIBRARY, messages, otlpSpan, ragTrace, threeRuns } from '../../support/rag-traces.js';
import { project, serve } from '../../support/viewer.js';
import { expectUsable, fileUrl, follow, sees, useBrowser } from './watched-page.js';

const open = useBrowser();

test('markup in a trace stays text, in the report and in the viewer', async () => {
  const markup = '</script><img src="x.png" onerror="alert(1)"><a href="javascript:alert(2)">x</a><!--<script>';
  const question = `Why ${markup}?`;
  const document = { id: markup, content: `The cellar holds 12 maps. ${markup}` };
  const { results, scoreAs } = project([
    { id: markup, question, reference: document.content, tags: { [markup]: markup } },
  ]);
  const spans = ragTrace({
    trace: 'a',
    session: markup,
    question,
    found: [document],
    kept: [],
    answer: `[x](javascript:alert(3)) ${markup}`,
  });
  await scoreAs(
    'a',
    spans.map((span) => ({ ...span, name: span.name + markup })),
    { jaegerUrl: 'javascript:alert(4)//' },
  );
  const { url } = await serve({ folder: results });

  for (const address of [fileUrl(results, 'a/report.html'), url]) {
    const { page } = await open(address);
    const expectInert = async (shown: string) => {
      await sees(page, shown);
      expect(await page.locator('main').innerText()).toContain('<img src=');
      expect(await page.locator('#page :is(img, script, a:not([href^="#/"]))').count()).toBe(0);
    };
    await expectInert('Pipeline');
    await expectUsable(page);
    await follow(page, 'Runs');
    await expectInert('Question and answer');
    await follow(page, /^Why/);
    await expectInert('Scores of the answer');
    expect(await page.locator('h1').innerText()).toBe(question);
    if (address !== url) continue;
    await follow(page, 'Review');
    await expectInert('Is this a good answer?');
    await follow(page, 'Pairwise');
    await expectInert('New answer');
  }
});

test('with no dataset and no content, it says what to capture', async () => {
  const { results, scoreAs } = project();
  await scoreAs('a', [otlpSpan({ trace: 'a', name: 'chat', attributes: { 'gen_ai.operation.name': 'chat' } })], {
    dataset: undefined,
  });
  const { page } = await open(fileUrl(results, 'a/report.html'));
  expect(await page.locator('.three-answers').innerText()).toMatch(/No verdict.*Cannot tell.*captur/s);
  await expectUsable(page);
  await follow(page, 'See the runs');
  await follow(page, 'No question was captured');
  await sees(page, 'No answer was captured');
  await expectUsable(page);
});

test('arrows join the steps of a chain, and not steps that are alternatives', async () => {
  const { results, scoreAs } = project();
  const tool = (trace: string, name: string) =>
    otlpSpan({ trace, name, parent: 'chat', from: 1, to: 2, attributes: { 'gen_ai.operation.name': 'execute_tool' } });
  await scoreAs('chain');
  await scoreAs('routed', [...threeRuns(), tool('a', 'calendar'), tool('b', 'catalogue')]);
  const arrowsIn = async (name: string) => {
    const { page } = await open(fileUrl(results, name, 'report.html'));
    await sees(page, 'Pipeline');
    return page.$$eval(
      '.stage',
      (all) => all.filter((each) => getComputedStyle(each, '::after').content !== 'none').length,
    );
  };
  expect(await arrowsIn('chain')).toBe(2);
  expect(await arrowsIn('routed')).toBe(0);
});

test('200 steps and a very long answer fold away, and open on request', async () => {
  const { results, scoreAs } = project();
  const tools = Array.from({ length: 196 }, (_, n) =>
    otlpSpan({
      trace: 'a',
      name: `tool_${n}`,
      parent: 'chat',
      from: 1,
      to: 2,
      attributes: {
        'gen_ai.operation.name': 'execute_tool',
        'gen_ai.tool.name': `tool_${n}`,
        'gen_ai.tool.call.result': '{"ok":true}',
      },
    }),
  );
  const answer = `${'unbroken'.repeat(10_000)} Finis.`;
  await scoreAs('a', [
    ...ragTrace({ trace: 'a', question: CASES.fines.question, kept: [LIBRARY.rooms], answer }),
    ...tools,
  ]);
  const { page } = await open(fileUrl(results, 'a/report.html'));
  await sees(page, /The 10 of \d+ steps/);
  await follow(page, 'Runs');
  await follow(page, CASES.fines.question);
  await sees(page, 'to blame');
  expect(await page.locator('.fact-grid thead th').count()).toBeLessThan(10);
  await expectUsable(page);
  await page.getByRole('button', { name: /^Show 1\d\d more/ }).click();
  await sees(page, 'tool_195');
  expect(await page.locator('.step-row').count()).toBe(200);
});

test('a report of more runs than it holds says so, and pages through them', async () => {
  const { results, scoreAs } = project();
  const turn = (n: number) => ({
    'gen_ai.operation.name': 'chat',
    'gen_ai.input.messages': messages('user', CASES.fines.question),
    'gen_ai.output.messages': messages('assistant', n === 700 ? 'Nothing at all.' : CASES.fines.reference),
  });
  await scoreAs(
    'a',
    Array.from({ length: 1200 }, (_, n) => otlpSpan({ trace: `t${n}`, name: 'chat', attributes: turn(n) })),
  );
  const { page } = await open(fileUrl(results, 'a/report.html'));
  await sees(page, /cover all 1,200 runs; this file holds the worst 1,000/);
  await follow(page, 'Runs');
  await sees(page, 'Nothing at all.');
  await page.getByRole('button', { name: 'Last' }).click();
  await sees(page, 'Page 20 of 20');
});

test("a judge's reasoning and its failures are shown", async () => {
  const judge = await startJudgeServer(({ material }) =>
    Object.values(material).join().includes(CASES.rooms.question) ? { text: 'no verdict here' } : undefined,
  );
  const { results, scoreAs } = project();
  const settings = { name: 'openai:stand-in', baseUrl: judge.urls.openai, apiKey: TEST_KEY, cache: false };
  await scoreAs('a', threeRuns(), { judge: settings }).finally(judge.close);
  const { page } = await open(fileUrl(results, 'a/report.html'));
  await sees(page, 'judged by openai:stand-in');
  await sees(page, 'Incomplete:');
  await expectUsable(page);
  await follow(page, 'Runs');
  await follow(page, CASES.hours.question);
  expect(await page.locator('.score-list li', { hasText: 'coherence' }).innerText()).toMatch(
    /openai:stand-in.*grade 5/s,
  );
  await follow(page, 'All runs');
  await follow(page, CASES.rooms.question);
  await page.locator('.score-list .badge', { hasText: 'error' }).first().waitFor();
  await expectUsable(page);
});
