import './styles/base.css';
import './styles/shell.css';
import './styles/parts.css';
import './styles/charts.css';
import './styles/overview.css';
import './styles/runs.css';
import './styles/run.css';
import './styles/fact-grid.css';
import './styles/comparison.css';
import './styles/review.css';
import { type JSX, render } from 'preact';
import type { PageData } from '../../reports/html/page-data.js';
import { ComparisonView } from './comparison/comparison-view.js';
import { Frame } from './shell/frame.js';
import { Report } from './shell/report.js';
import { Viewer } from './shell/viewer.js';

function pageOf(data: PageData): JSX.Element {
  if (data.kind === 'viewer') return <Viewer />;
  if (data.kind === 'report') return <Report summary={data.summary} runs={data.runs} />;
  return (
    <Frame>
      <ComparisonView comparison={data.comparison} gates={data.gates} />
    </Frame>
  );
}

const [root, data] = [document.getElementById('page'), document.getElementById('data')?.textContent];
if (root && data) render(pageOf(JSON.parse(data) as PageData), root);
