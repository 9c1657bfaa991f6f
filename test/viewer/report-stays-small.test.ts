import { expect, test } from 'vitest';
import { htmlReport } from '../../evaluator/reports/html/html-report.js';
import { dataOf, project } from '../support/viewer.js';

async function scored() {
  const { summary, results } = await project().scoreAs('a');
  return { summary, failed: results.find(({ status }) => status === 'fail'), passed: results[0] };
}

function reportOf(summary, runs) {
  const report = htmlReport();
  for (const run of runs) report.see(run);
  return report.finish({ ...summary, runs: runs.length });
}

const withScore = (run, runId, value) => ({ ...run, runId, scores: [{ ...run.scores[0], value }] });

test('the worst runs are kept, and the same ones in any order', async () => {
  const { summary, failed, passed } = await scored();
  const runs = Array.from({ length: 3000 }, (_, n) => ({
    ...withScore(n % 2 ? passed : failed, `run-${n}`, (n % 50) / 100),
    answer: 'é'.repeat((n * 7919) % 9000),
  }));
  const html = reportOf(summary, runs);
  const kept = dataOf(html).runs;
  expect(kept.length).toBeGreaterThan(300);
  expect(new Set(kept.map(({ status }) => status))).toEqual(new Set(['fail']));
  const ids = new Set(kept.map(({ runId }) => runId));
  const valuesOf = (some) => some.map(({ scores }) => scores[0].value);
  const leftOut = runs.filter(({ runId, status }) => status === 'fail' && !ids.has(runId));
  expect(Math.max(...valuesOf(kept))).toBeLessThanOrEqual(Math.min(...valuesOf(leftOut)));
  expect(reportOf(summary, runs.toReversed()) === html).toBe(true);
  expect(
    reportOf(
      summary,
      runs.map((_, n) => runs[(n * 1237) % 3000]),
    ) === html,
  ).toBe(true);
});

test('a rare cause keeps an example, though a thousand runs are worse', async () => {
  const { summary, failed } = await scored();
  const rare = { ...withScore(failed, 'rare', 0.4), rootCause: { ...failed.rootCause, step: 'search' } };
  const common = Array.from({ length: 1100 }, (_, n) => withScore(failed, `run-${n}`, 0));
  expect(dataOf(reportOf(summary, [...common, rare])).runs.map(({ runId }) => runId)).toContain('rare');
});

test('huge runs and a huge summary stay under 10 MB, with the culprit and the counts intact', async () => {
  const { summary, failed } = await scored();
  const filler = Array.from({ length: 1500 }, (_, n) => ({ ...failed.steps[0], spanId: `s${n}` }));
  const runs = Array.from({ length: 40 }, (_, n) => ({
    ...failed,
    runId: `run-${n}`,
    answer: '<'.repeat(100_000),
    steps: [...filler, ...failed.steps],
  }));
  const casesWithoutRun = Array.from({ length: 100_000 }, (_, n) => ({ id: `${n}`, question: 'Why? '.repeat(30) }));
  const notes = [{ note: 'long '.repeat(1_000_000), status: 'fail', runs: 1 }];
  const html = reportOf({ ...summary, notes, dataset: { ...summary.dataset, casesWithoutRun } }, runs);
  const data = dataOf(html);
  expect(Buffer.byteLength(html)).toBeLessThan(10_000_000);
  expect(data.summary).toMatchObject({
    casesWithoutRun: 100_000,
    metrics: JSON.parse(JSON.stringify(summary.metrics)),
  });
  expect(data.runs[0].shortened).toBe(true);
  expect(data.runs[0].steps.at(-1).spanId).toBe(failed.rootCause.spanId);
});

test('no text of a trace can open or close an element', async () => {
  const { summary, failed } = await scored();
  const text = '</script></noscript></title><!--<script>';
  const html = reportOf({ ...summary, experiment: text, incomplete: [text] }, [{ ...failed, answer: text }]);
  expect(html.match(/<\/(script|noscript|title)>|<!--/g)).toEqual([
    '</title>',
    '</noscript>',
    '</script>',
    '</script>',
  ]);
  expect(dataOf(html).runs[0].answer).toBe(text);
});
