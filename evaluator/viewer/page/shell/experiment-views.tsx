import type { JSX } from 'preact';
import { ComparisonView } from '../comparison/comparison-view.js';
import { Overview } from '../overview/overview.js';
import { PairwiseView } from '../review/pairwise-view.js';
import { ReviewView } from '../review/review-view.js';
import { RunView } from '../run/run-view.js';
import { RunsView } from '../runs/runs-view.js';
import { type Address, linkTo } from './address.js';
import type { Experiment } from './experiment.js';
import type { Tab } from './frame.js';

export function experimentTabs(view: string, isServed: boolean, experiment?: Experiment): Tab[] {
  const tab = (label: string, ...views: [string, ...string[]]): Tab => ({
    label,
    link: linkTo(views[0]),
    current: views.includes(view),
  });
  return [
    tab('Overview', 'overview', ''),
    tab('Runs', 'runs', 'run'),
    ...(experiment?.summary.comparison ? [tab('Comparison', 'comparison')] : []),
    ...(isServed ? [tab('Review', 'review'), tab('Pairwise', 'pairwise'), tab('Playground', 'playground')] : []),
  ];
}

export function ExperimentView({ experiment, address }: { experiment: Experiment; address: Address }): JSX.Element {
  const { view, parameters } = address;
  const { workspace, summary } = experiment;
  if (view === 'runs') return <RunsView experiment={experiment} parameters={parameters} />;
  if (view === 'run') return <RunView experiment={experiment} parameters={parameters} />;
  if (view === 'review' && workspace)
    return <ReviewView experiment={experiment} workspace={workspace} parameters={parameters} />;
  if (view === 'pairwise' && workspace)
    return <PairwiseView experiment={experiment} workspace={workspace} parameters={parameters} />;
  if (view === 'comparison' && summary.comparison) {
    const runLink = (side: string, id: string): string | undefined =>
      side === 'candidate' && experiment.has(id) ? linkTo('run', { id }) : undefined;
    return <ComparisonView comparison={summary.comparison} runLink={runLink} />;
  }
  return <Overview experiment={experiment} />;
}
