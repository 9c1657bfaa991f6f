import type { JSX } from 'preact';
import type { RunResult, StepResult } from '../../../results/run-result.js';
import { duration } from '../../../results/wording.js';
import { Badge } from '../parts/badge.js';
import { along } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { useFew } from '../parts/use-few.js';
import { StepDetail } from './step-detail.js';

const MOST_INDENT = 8;

interface Props {
  run: RunResult;
  open: string | undefined;
  onOpen(spanId: string | undefined): void;
  /** Shows nothing that a judge said. */
  blind?: boolean;
}

export const stepElementId = (spanId: string): string => `step-${spanId}`;

export function Waterfall({ run, open, onOpen, blind }: Props): JSX.Element {
  const culprit = blind ? undefined : run.rootCause?.spanId;
  const [shown, more] = useFew(
    asTree(run.steps),
    30,
    ({ step }) => [open, culprit].includes(step.spanId) || step.error !== undefined,
  );
  const total = run.steps.reduce(
    (end, { offsetMs, durationMs }) => Math.max(end, offsetMs + durationMs),
    run.durationMs,
  );
  if (shown.length === 0) return <p class="card padded absent">The trace has no step.</p>;
  return (
    <div class="card">
      <ol class="rows waterfall">
        {shown.map(({ step, depth }) => {
          const { spanId, name, kind, offsetMs, durationMs, error, scores } = step;
          const isOpen = spanId === open;
          return (
            <li key={spanId} class={spanId === culprit ? 'culprit' : undefined}>
              <button
                type="button"
                id={stepElementId(spanId)}
                class="step-row"
                aria-expanded={isOpen}
                onClick={() => onOpen(isOpen ? undefined : spanId)}
              >
                <span class="step-name" style={{ paddingLeft: `${Math.min(depth, MOST_INDENT) * 14}px` }}>
                  <Icon name="right" />
                  <span class="name" title={name}>
                    {name}
                  </span>
                  {kind !== name && <span class="muted small">{kind}</span>}
                  {spanId === culprit && <Badge tone="bad">to blame</Badge>}
                  {error !== undefined && <Badge tone="warn">threw</Badge>}
                  {!blind && spanId !== culprit && scores.some(({ passed }) => passed === false) && (
                    <Badge tone="warn">low score</Badge>
                  )}
                </span>
                <span class="step-time" aria-hidden="true">
                  <span style={{ left: along(offsetMs / total), width: along(durationMs / total) }} />
                </span>
                <span class="number muted small">{duration(durationMs)}</span>
              </button>
              {isOpen && <StepDetail step={step} facts={blind ? [] : (run.facts ?? [])} scores={blind ? [] : scores} />}
            </li>
          );
        })}
      </ol>
      {more}
    </div>
  );
}

/** Steps come by start time, in which the children of two that run side by side are mixed. */
export function asTree(steps: StepResult[]): { step: StepResult; depth: number }[] {
  const children = new Map<string | undefined, StepResult[]>([[undefined, []]]);
  for (const step of steps) {
    (children.get(step.parentSpanId) ?? children.get(undefined))?.push(step);
    if (!children.has(step.spanId)) children.set(step.spanId, []);
  }
  const tree: { step: StepResult; depth: number }[] = [];
  const waiting: typeof tree = [];
  const queue = (parent: string | undefined, depth: number): void => {
    for (const step of children.get(parent)?.toReversed() ?? []) waiting.push({ step, depth });
    children.delete(parent);
  };
  queue(undefined, 0);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    tree.push(next);
    queue(next.step.spanId, next.depth + 1);
  }
  return tree;
}
