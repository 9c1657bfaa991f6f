import type { JSX } from 'preact';
import { changeCells, type Judgement, judgementOf } from '../../../results/comparison/change-wording.js';
import type { Change } from '../../../results/comparison/comparison.js';
import { Badge, type Tone } from '../parts/badge.js';
import { Range } from '../parts/charts.js';
import type { IconName } from '../parts/icon.js';
import { Scroller, Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';

const LOOKS: Record<Judgement, { tone: Tone; icon: IconName }> = {
  better: { tone: 'good', icon: 'tick' },
  worse: { tone: 'bad', icon: 'cross' },
  same: { tone: 'plain', icon: 'equal' },
  'cannot tell': { tone: 'plain', icon: 'query' },
};

export function JudgementBadge({ change }: { change: Change }): JSX.Element {
  const judgement = judgementOf(change);
  return <Badge {...LOOKS[judgement]}>{judgement}</Badge>;
}

/** The whole run's measures always; a step's score if it moved, and its latency if that moved beyond chance. */
function isWorthShowing(change: Change): boolean {
  if (change.step === undefined) return true;
  return change.unit === 'score' ? change.rose + change.fell > 0 : ['better', 'worse'].includes(judgementOf(change));
}

export function Changes({ changes }: { changes: Change[] }): JSX.Element {
  const [shown, more] = useFew(changes, 0, isWorthShowing);
  const reachOf = ({ change, interval }: Change): number => Math.max(...[change, ...(interval ?? [])].map(Math.abs));
  // Scores share one scale, so that their changes can be held against each other. Times and tokens each have their own.
  const scoreReach = Math.max(0.05, ...shown.filter(({ unit }) => unit === 'score').map(reachOf));
  return (
    <Section
      title="Changes"
      aside="Paired by case. The upright line is no change; p is corrected for the number of measures."
    >
      <Scroller label="Changes by measure">
        <table>
          <thead>
            <tr>
              <th>Measure</th>
              <th class="number optional">Baseline</th>
              <th class="number optional">Candidate</th>
              <th class="number">Change</th>
              <th colSpan={2} class="optional">
                95% interval
              </th>
              <th class="number optional">p</th>
              <th>Verdict</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((change) => {
              const [label, baseline, candidate, amount, interval, p] = changeCells(change);
              const reach = change.unit === 'score' ? scoreReach : Math.max(reachOf(change), change.baseline, 1e-9);
              const place = (value: number): number => 0.5 + value / reach / 2;
              return (
                <tr key={label}>
                  <th scope="row" class="measure">
                    {label}
                  </th>
                  <td class="number muted optional">{baseline}</td>
                  <td class="number optional">{candidate}</td>
                  <td class="number">
                    <strong>{amount}</strong>
                  </td>
                  <td class="plot optional">
                    <Range
                      value={place(change.change)}
                      interval={change.interval && [place(change.interval[0]), place(change.interval[1])]}
                      mark={0.5}
                      tone={LOOKS[judgementOf(change)].tone}
                    />
                  </td>
                  <td class="number muted small optional">{interval}</td>
                  <td class="number muted small optional">{p}</td>
                  <td>
                    <JudgementBadge change={change} />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {more}
      </Scroller>
    </Section>
  );
}
