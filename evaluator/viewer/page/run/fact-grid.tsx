import type { ComponentChildren, JSX } from 'preact';
import type { FactState, FactTrail } from '../../../metrics/evidence/evidence.js';
import type { RunResult, StepResult } from '../../../results/run-result.js';
import { count, oneLine } from '../../../results/wording.js';
import { Icon, type IconName } from '../parts/icon.js';
import { Scroller, Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';

type Stop = FactState | 'stated' | 'missing';

const STOPS: Record<Stop, { word: string; meaning: string; icon?: IconName }> = {
  found: { word: 'found', meaning: 'came up with it', icon: 'plus' },
  kept: { word: 'kept', meaning: 'passed it on' },
  lost: { word: 'lost', meaning: 'had it and left it out', icon: 'cross' },
  absent: { word: 'not seen', meaning: 'never had it' },
  unknown: { word: 'unknown', meaning: 'the trace cannot tell', icon: 'query' },
  stated: { word: 'stated', meaning: 'the answer has it', icon: 'tick' },
  missing: { word: 'missing', meaning: 'the answer lacks it', icon: 'dash' },
};

/** With more steps than this, those that touched no fact are left out. */
const ROOMY_COLUMNS = 7;
const MOST_COLUMNS = 60;

interface Props {
  run: RunResult;
  onStep(spanId: string): void;
}

/** Each expected fact is a line that runs through the steps that held it, and ends where it was lost. */
export function FactGrid({ run: { facts = [], steps, rootCause }, onStep }: Props): JSX.Element | null {
  const [trails, more] = useFew(facts, 12, ({ inAnswer }) => !inAnswer);
  if (facts.length === 0) return null;
  const isCulprit = ({ spanId }: StepResult): boolean => spanId === rootCause?.spanId;
  const statesAt = ({ spanId }: StepResult): FactState[] => facts.flatMap((trail) => trail.steps[spanId] ?? []);
  const followed = steps.filter((step) => statesAt(step).length > 0);
  const touched = (step: StepResult): boolean =>
    statesAt(step).some((state) => state !== 'absent' && state !== 'unknown');
  const columns = followed
    .filter((step) => followed.length <= ROOMY_COLUMNS || isCulprit(step) || touched(step))
    .filter((step, at) => at < MOST_COLUMNS || isCulprit(step));
  const used = new Set(trails.flatMap((trail) => columns.map(({ spanId }) => trail.steps[spanId] ?? 'absent')));
  const stated = facts.filter(({ inAnswer }) => inAnswer).length;

  return (
    <Section title="Where each fact went" aside={`The answer has ${stated} of ${count(facts.length, 'expected fact')}`}>
      <Scroller label="Expected facts by step">
        <table class="fact-grid">
          <thead>
            <tr>
              <th class="fact">Expected fact</th>
              {columns.map((step) => (
                <th key={step.spanId} class={isCulprit(step) ? 'culprit' : undefined}>
                  <button type="button" class="link" title={step.name} onClick={() => onStep(step.spanId)}>
                    <span>{breakable(oneLine(step.toolName ?? step.name, 40))}</span>
                  </button>
                  <div>{isCulprit(step) ? 'to blame' : step.kind}</div>
                </th>
              ))}
              <th class="outcome">
                <strong>Outcome</strong>
                <div>in the answer</div>
              </th>
            </tr>
          </thead>
          <tbody>
            {trails.map((trail, at) => (
              <Line key={at} trail={trail} columns={columns} culprit={rootCause?.spanId} />
            ))}
          </tbody>
        </table>
        {more}
      </Scroller>
      <ul class="legend muted small">
        {(Object.keys(STOPS) as FactState[])
          .filter((state) => used.has(state))
          .map((state) => (
            <li key={state}>
              <Node stop={state} /> {STOPS[state].word}: {STOPS[state].meaning}
            </li>
          ))}
        {followed.length > columns.length && <li>{count(followed.length - columns.length, 'other step')} not drawn</li>}
        {followed.length === 0 && <li>The trace has no step to follow the facts through.</li>}
      </ul>
    </Section>
  );
}

function Line({ trail, columns, culprit }: { trail: FactTrail; columns: StepResult[]; culprit?: string }): JSX.Element {
  const stops: Stop[] = [
    ...columns.map(({ spanId }) => trail.steps[spanId] ?? 'absent'),
    trail.inAnswer ? 'stated' : 'missing',
  ];
  // The line passes the steps of a side branch by, so it runs from the first step that held the fact to the last.
  const held = (stop: Stop): boolean => ['found', 'kept', 'lost', 'stated'].includes(stop);
  const [first, last] = [stops.findIndex(held), stops.findLastIndex(held)];
  const isBypassed = (at: number): boolean => stops[at] === 'absent' && at > first && at < last;
  const track = (to: number): string =>
    to <= Math.max(first, 0) || to >= stops.length ? '' : to <= last ? 'carried' : 'gone';
  return (
    <tr>
      <th scope="row" class="fact">
        <div dir="auto">{oneLine(trail.fact, 400)}</div>
        {first < 0 && columns.length > 0 && !stops.includes('unknown') && (
          <div class="muted small">no step found it</div>
        )}
        {trail.sources.length > 0 && <div class="muted small">from {oneLine(trail.sources.join(', '), 120)}</div>}
      </th>
      {stops.map((stop, at) => (
        <td
          key={at}
          class={at === columns.length ? 'outcome' : columns[at]?.spanId === culprit ? 'culprit' : undefined}
        >
          <div class="track">
            <span class={track(at)} />
            {!isBypassed(at) && <Node stop={stop} />}
            <span class={track(at + 1)} />
          </div>
          <div class={`stop ${stop}`}>{isBypassed(at) ? 'bypassed' : STOPS[stop].word}</div>
        </td>
      ))}
    </tr>
  );
}

function Node({ stop }: { stop: Stop }): JSX.Element {
  const { icon } = STOPS[stop];
  return <i class={`node ${stop}`}>{icon && <Icon name={icon} />}</i>;
}

/** Lets a name such as `vector_search` wrap between its words. */
const breakable = (name: string): ComponentChildren =>
  name.split(/(?<=[_./])/).map((part, at) => [at > 0 && <wbr key={at} />, part]);
