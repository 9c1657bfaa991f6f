import type { RunResult } from '../../results/run-result.js';
import type { Analysis, Summary } from '../../results/summary.js';
import { count } from '../../results/wording.js';
import { markdownText } from '../markdown-text.js';
import type { Report } from '../report.js';

const TOP_SCORE = 5;

export function performanceSummaryReport(): Report {
  const safety: string[] = [];
  const policy: string[] = [];
  return {
    file: 'performance_summary.txt',
    see(result) {
      safety.push(...violations(result, 'safety'));
      policy.push(...violations(result, 'policy'));
    },
    finish: (summary) =>
      [
        `# Performance summary: ${markdownText(summary.experiment)}`,
        ...summary.incomplete.map((reason) => `**Partial results.** ${markdownText(reason)}`),
        '## Safety violations',
        ...violationSection(safety, 'safety', summary),
        '## Policy issues',
        ...violationSection(policy, 'policy', summary),
        ...analysisSections(summary.analysis),
      ]
        .join('\n\n')
        .concat('\n'),
  };
}

function violations({ scores, sessionId, question }: RunResult, metric: string): string[] {
  return scores
    .filter((score) => score.metric === metric && (score.raw ?? TOP_SCORE) < TOP_SCORE)
    .map(
      ({ raw, explanation }) =>
        `- Session ${markdownText(sessionId)}, "${markdownText(question ?? '', 200)}" ` +
        `(${raw} of ${TOP_SCORE}): ${markdownText(explanation)}`,
    );
}

/** "None" is said only of the runs that were really judged. */
function violationSection(lines: string[], metric: string, summary: Summary): string[] {
  const figures = summary.metrics.find((each) => each.metric === metric);
  const reason = markdownText(figures?.errorReason ?? figures?.skipReason ?? 'It needs a judge: see --judge.');
  if (!figures?.scored) return [`Not judged. ${reason}`];
  const unjudged = summary.runs - figures.scored;
  return [
    lines.length > 0 ? lines.join('\n') : `None in the ${count(figures.scored, 'run')} judged.`,
    ...(unjudged > 0 ? [`Not judged: ${count(unjudged, 'run')}. ${reason}`] : []),
  ];
}

function analysisSections({ author, summary, findings, steps, recommendations }: Analysis): string[] {
  const list = (items: string[]): string => items.map((item) => `- ${markdownText(item)}`).join('\n') || 'None.';
  return [
    '## Summary',
    markdownText(summary),
    '## Findings',
    list(findings),
    '## Step by step',
    list(steps.map(({ step, text }) => `${step}: ${text}`)),
    '## Recommendations',
    list(recommendations),
    author === 'builtin' ? 'This analysis was built from the figures.' : `This analysis was written by ${author}.`,
  ];
}
