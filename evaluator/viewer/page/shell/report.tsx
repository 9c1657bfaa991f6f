import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ShownRun, ShownSummary } from '../../../reports/html/page-data.js';
import { useAddress } from './address.js';
import { embeddedExperiment } from './experiment.js';
import { ExperimentView, experimentTabs } from './experiment-views.js';
import { Frame } from './frame.js';

export function Report({ summary, runs }: { summary: ShownSummary; runs: ShownRun[] }): JSX.Element {
  const address = useAddress();
  const experiment = useMemo(() => embeddedExperiment(summary, runs), [summary, runs]);
  return (
    <Frame subject={experiment.name} tabs={experimentTabs(address.view, false, experiment)}>
      <ExperimentView experiment={experiment} address={address} />
    </Frame>
  );
}
