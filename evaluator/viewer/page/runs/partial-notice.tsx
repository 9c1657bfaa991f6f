import type { JSX } from 'preact';
import { thousands } from '../../../results/wording.js';
import { Notice } from '../parts/badge.js';
import type { Experiment } from '../shell/experiment.js';

export function PartialNotice({ experiment: { runsAtHand, summary } }: { experiment: Experiment }): JSX.Element | null {
  if (runsAtHand >= summary.runs) return null;
  return (
    <Notice tone="plain" icon="alert">
      The figures cover all {thousands(summary.runs)} runs; this file holds the worst {thousands(runsAtHand)} in detail.{' '}
      <code>otel-eval view</code> shows every run.
    </Notice>
  );
}
