import { combinationOf } from '../../results/breakdown-tally.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';
import { oneLine } from '../../results/wording.js';

/** XML 1.0 cannot hold these at all, not even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const xml = (text: string): string =>
  text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A test for each run and for each gate. */
export async function* junitXml(summary: Summary, results: AsyncIterable<RunResult>): AsyncGenerator<string> {
  const { runs, statuses, gates, experiment } = summary;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="otel-eval">\n';
  yield `<testsuite name="${xml(experiment)}" tests="${runs}" failures="${statuses.fail}" errors="${statuses.error}" skipped="${statuses.unscored}">\n`;
  for await (const result of results) yield testOfRun(result);
  yield '</testsuite>\n';
  if (gates.length > 0) {
    const failures = gates.filter(({ passed }) => !passed).length;
    yield `<testsuite name="gates" tests="${gates.length}" failures="${failures}" errors="0" skipped="0">\n`;
    for (const { gate, passed, explanation } of gates) {
      yield testCase('gates', gate, 0, passed ? '' : outcome('failure', explanation, ''));
    }
    yield '</testsuite>\n';
  }
  yield '</testsuites>\n';
}

/** The name is the same in every experiment, so that a CI server can follow a case over time. */
function testOfRun(result: RunResult): string {
  const { caseId, question, runId, parameters, replica, durationMs } = result;
  const variant = [combinationOf(parameters), replica === undefined ? '' : `replica ${replica}`].filter(Boolean);
  const name = oneLine(question ?? runId, 200) + (variant.length > 0 ? ` [${variant.join(', ')}]` : '');
  return testCase(caseId ?? 'no case', name, durationMs, outcomeOfRun(result));
}

function outcomeOfRun({ status, rootCause, note, answer, references, scores, steps }: RunResult): string {
  if (status === 'pass') return '';
  if (status === 'unscored') return outcome('skipped', note ?? '', '');
  const reasons = [...scores, ...steps.flatMap((step) => step.scores)]
    .filter((score) => (status === 'error' ? score.status === 'error' : score.passed === false))
    .map(({ metric, explanation }) => `${metric}: ${explanation}`);
  const details = [`Answer: ${answer ?? '(none)'}`, ...references.map((text) => `Reference: ${text}`), ...reasons];
  const message = rootCause?.explanation ?? reasons[0] ?? note ?? status;
  return outcome(status === 'fail' ? 'failure' : 'error', message, details.join('\n'));
}

const outcome = (element: string, message: string, details: string): string =>
  `<${element} message="${xml(oneLine(message, 500))}">${xml(details)}</${element}>`;

const testCase = (group: string, name: string, durationMs: number, content: string): string =>
  `<testcase classname="${xml(group)}" name="${xml(name)}" time="${(durationMs / 1000).toFixed(3)}">${content}</testcase>\n`;
