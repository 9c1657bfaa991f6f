import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { CompareView } from '../comparison/compare-view.js';
import { ExperimentsView } from '../overview/experiments-view.js';
import { Pending } from '../parts/empty.js';
import { PlaygroundView } from '../review/playground-view.js';
import { linkTo, useAddress } from './address.js';
import { servedExperiment } from './experiment.js';
import { ExperimentView, experimentTabs } from './experiment-views.js';
import { Frame } from './frame.js';
import { read } from './server.js';
import { useLoaded } from './use-loaded.js';

const HOME_TABS = { experiments: 'Experiments', compare: 'Compare', playground: 'Playground' };

export function Viewer(): JSX.Element {
  const address = useAddress();
  const { view, parameters } = address;
  const name = parameters.get('experiment');
  const loaded = useLoaded(async () => {
    const workspace = await read('workspace');
    const [only, ...others] = workspace.experiments;
    if (!location.hash && only && 'runs' in only && others.length === 0)
      location.replace(linkTo('overview', { experiment: only.name }));
    return { workspace, experiment: name === null ? undefined : await servedExperiment(name, workspace) };
  }, [name]);
  const { workspace, experiment } = (!loaded.stale && loaded.value) || {};
  useLayoutEffect(() => {
    document.title = name === null ? 'otel-eval' : `${name} · otel-eval`;
  }, [name]);

  function content(): JSX.Element {
    if (!workspace) return <Pending error={loaded.stale ? undefined : loaded.error} />;
    if (view === 'playground') return <PlaygroundView workspace={workspace} />;
    if (experiment) return <ExperimentView key={name} experiment={experiment} address={address} />;
    if (view === 'compare') return <CompareView workspace={workspace} parameters={parameters} />;
    return <ExperimentsView workspace={workspace} />;
  }

  const homeTabs = Object.entries(HOME_TABS).map(([target, label]) => ({
    label,
    link: linkTo(target),
    current: target === (view || 'experiments'),
  }));
  return (
    <Frame
      home={linkTo('experiments', { experiment: null })}
      subject={name ?? undefined}
      tabs={name === null ? homeTabs : experimentTabs(view, true, experiment)}
    >
      {content()}
    </Frame>
  );
}
