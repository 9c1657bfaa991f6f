import type { JSX } from 'preact';
import { headline } from '../../../results/comparison/change-wording.js';
import type { Breakdown } from '../../../results/summary.js';
import { count } from '../../../results/wording.js';
import { GateNotices, Notice } from '../parts/badge.js';
import { pairsOf, timeOf } from '../parts/format.js';
import { Facts } from '../parts/section.js';
import { NetScoreNotice } from '../review/net-score.js';
import { PartialNotice } from '../runs/partial-notice.js';
import { linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { WrittenAnalysis } from './analysis.js';
import { Breakdowns } from './breakdowns.js';
import { Causes, Notes } from './causes.js';
import { Latency, Scores } from './distributions.js';
import { Inputs } from './inputs.js';
import { Pipeline } from './pipeline.js';
import { ThreeAnswers } from './three-answers.js';

export function Overview({ experiment }: { experiment: Experiment }): JSX.Element {
  const { summary } = experiment;
  const { comparison, dataset } = summary;
  // A value that every run has is a fact about the experiment, and breaks nothing down.
  const isConstant = ({ groups }: Breakdown): boolean => groups.length === 1 && groups[0]?.runs === summary.runs;
  const constants = summary.breakdowns.filter(
    (breakdown) => isConstant(breakdown) && ['tag', 'parameter'].includes(breakdown.by),
  );
  return (
    <>
      <div class="title">
        <h1>{experiment.name}</h1>
        <Facts
          items={[
            count(summary.runs, 'run'),
            dataset ? count(dataset.cases, 'case') : 'no dataset',
            summary.judge ? `judged by ${summary.judge.name}` : 'built-in judge',
            ...constants.flatMap(({ key, groups }) => pairsOf({ [key]: groups[0]?.value })),
            timeOf(summary.createdAt),
          ]}
        />
      </div>
      {summary.incomplete.map((reason) => (
        <Notice key={reason} tone="warn">
          <strong>Incomplete:</strong> {reason}
        </Notice>
      ))}
      <ThreeAnswers experiment={experiment} />
      <GateNotices gates={summary.gates} />
      {comparison && (
        <Notice tone="plain" icon="right">
          <strong>Against {comparison.baseline}:</strong> {headline(comparison)}{' '}
          <a href={linkTo('comparison')}>See what changed</a>
        </Notice>
      )}
      {experiment.workspace && <NetScoreNotice experiment={experiment.name} />}
      <PartialNotice experiment={experiment} />
      <Pipeline summary={summary} />
      <Causes experiment={experiment} />
      <Notes summary={summary} />
      <div class="wide-and-narrow">
        <Scores summary={summary} />
        <Latency summary={summary} />
      </div>
      <Breakdowns breakdowns={summary.breakdowns.filter((breakdown) => !isConstant(breakdown))} />
      <WrittenAnalysis analysis={summary.analysis} />
      <Inputs summary={summary} />
    </>
  );
}
