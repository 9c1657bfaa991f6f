import type { JSX } from 'preact';
import type { StepSummary, Summary } from '../../../results/summary.js';
import { count, duration, thousands } from '../../../results/wording.js';
import { Badge, type Tone } from '../parts/badge.js';
import { Meter } from '../parts/charts.js';
import { tokensOf } from '../parts/format.js';
import { Scroller, Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';
import { linkTo } from '../shell/address.js';

const FEW_STEPS = 10;
const MOST_METRICS = 3;

const toneOfMean = (mean: number): Tone => (mean >= 0.9 ? 'good' : mean >= 0.6 ? 'warn' : 'bad');

const meansOf = ({ metrics }: StepSummary): { metric: string; mean: number }[] =>
  metrics.flatMap(({ metric, mean }) => (mean === null ? [] : [{ metric, mean }])).sort((a, b) => a.mean - b.mean);

/** A search casts wide on purpose, so these are low in a sound one too. */
const LOW_BY_DESIGN = /^retrieval_(?:precision|f1)(?:@|$)/;

/** The means that tell how a step is doing, lowest first. */
const tellingMeans = (step: StepSummary): ReturnType<typeof meansOf> =>
  meansOf({
    ...step,
    metrics: step.metrics.filter(({ metric, passed, failed }) => passed + failed > 0 || !LOW_BY_DESIGN.test(metric)),
  });

/** Of many steps, those that most need a look. */
function notable(steps: StepSummary[]): Set<StepSummary> {
  const lowest = (step: StepSummary): number => tellingMeans(step)[0]?.mean ?? 2;
  const ranked = steps.toSorted(
    (a, b) => b.failuresCaused - a.failuresCaused || b.errors - a.errors || lowest(a) - lowest(b) || b.count - a.count,
  );
  return new Set(ranked.slice(0, FEW_STEPS));
}

export function Pipeline({ summary: { steps, runs } }: { summary: Summary }): JSX.Element | null {
  const [outer, ...otherOuter] = steps.filter(({ depth }) => depth === 0);
  // A step that only holds all the others is not a stage of the pipeline.
  const isWrapper = outer && otherOuter.length === 0 && steps.length > 1 && outer.failuresCaused === 0;
  const stages = isWrapper ? steps.filter((step) => step !== outer) : steps;
  const chosen = notable(stages);
  const [shown, more] = useFew(stages, 0, (step) => chosen.has(step));
  if (steps.length === 0) return null;
  const scope = more
    ? `The ${shown.length} of ${stages.length} steps that most need a look. `
    : isWrapper
      ? `Inside ${outer.name}. `
      : '';
  // An arrow says that one step follows another, which the figures show only where each run takes each step once.
  const isChain = !more && stages.every((step) => step.count === runs);
  return (
    <Section title="Pipeline" aside={`${scope}Mean scores and median time.`}>
      <ol class={isChain ? 'pipeline chain' : 'pipeline'}>
        {shown.map((step) => (
          <StepCard key={step.name} step={step} showsCalls={step.count !== runs} />
        ))}
      </ol>
      {more}
      <details>
        <summary>Every step in figures</summary>
        <StepTable steps={steps} />
      </details>
    </Section>
  );
}

/** Cards stand in a row even where their steps are alternatives or loop, so such a step says how often it ran. */
function StepCard({ step, showsCalls }: { step: StepSummary; showsCalls: boolean }): JSX.Element {
  const { name, kind, latency, failuresCaused, errors } = step;
  const means = tellingMeans(step);
  const tone = failuresCaused > 0 ? 'bad' : means[0] ? toneOfMean(means[0].mean) : 'plain';
  return (
    <li class={`card stage ${tone}`}>
      <div class="stage-name" title={name}>
        {name}
      </div>
      <div class="muted small">
        {kind}
        {latency && ` · ${duration(latency.p50Ms)}`}
        {showsCalls && ` · ${count(step.count, 'call')}`}
      </div>
      {means.slice(0, MOST_METRICS).map(({ metric, mean }) => (
        <div key={metric} class="stage-score small">
          <span class="muted" title={metric}>
            {metric}
          </span>
          <strong>{mean.toFixed(2)}</strong>
          <Meter value={mean} tone={toneOfMean(mean)} />
        </div>
      ))}
      {means.length + failuresCaused + errors === 0 && <div class="stage-score small muted">No score of its own</div>}
      {failuresCaused + errors > 0 && (
        <div class="row">
          {failuresCaused > 0 && (
            <a class="bare" href={linkTo('runs', { cause: name })}>
              <Badge tone="bad">caused {count(failuresCaused, 'failure')}</Badge>
            </a>
          )}
          {errors > 0 && <Badge tone="warn">threw {count(errors, 'time')}</Badge>}
        </div>
      )}
    </li>
  );
}

function StepTable({ steps }: { steps: StepSummary[] }): JSX.Element {
  return (
    <Scroller label="Steps">
      <table>
        <thead>
          <tr>
            <th>Step</th>
            <th>Mean scores</th>
            {['Calls', 'Threw', 'To blame', 'Own time', 'p50', 'p95', 'Tokens'].map((name) => (
              <th key={name} class="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.map((step) => (
            <tr key={step.name}>
              <th scope="row">
                {step.name} <span class="muted small">{step.kind}</span>
              </th>
              <td class="small">
                {meansOf(step)
                  .map(({ metric, mean }) => `${metric} ${mean.toFixed(2)}`)
                  .join(', ')}
              </td>
              {[step.count, step.errors, step.failuresCaused].map((amount, at) => (
                <td key={at} class="number">
                  {thousands(amount)}
                </td>
              ))}
              {[step.meanSelfMs, step.latency?.p50Ms, step.latency?.p95Ms].map((ms, at) => (
                <td key={at} class="number">
                  {typeof ms === 'number' ? duration(ms) : '–'}
                </td>
              ))}
              <td class="number">{tokensOf(step.usage) ?? '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
