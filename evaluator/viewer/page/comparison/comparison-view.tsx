import type { ComponentChildren, JSX } from 'preact';
import { headline } from '../../../results/comparison/change-wording.js';
import { type Comparison, passRateChange } from '../../../results/comparison/comparison.js';
import type { GateResult } from '../../../results/summary.js';
import { count, percent, thousands } from '../../../results/wording.js';
import { GateNotices, Notice } from '../parts/badge.js';
import { Facts } from '../parts/section.js';
import { Changes, JudgementBadge } from './changes.js';
import { MovedCases, type RunLink } from './moved-cases.js';

interface Props {
  comparison: Comparison;
  gates?: GateResult[];
  runLink?: RunLink;
  /** In place of the two names. */
  picker?: ComponentChildren;
}

export function ComparisonView({ comparison, gates = [], runLink, picker }: Props): JSX.Element {
  const { baseline, candidate, cases, warnings, changes } = comparison;
  const passRate = passRateChange(comparison);
  return (
    <>
      <div class="title">
        <h1>Comparison</h1>
        {picker ?? <Facts items={[`baseline ${baseline}`, `candidate ${candidate}`]} />}
      </div>
      <div class="card three-answers">
        <section>
          <h2 class="label">Pass rate</h2>
          <p class="figure">
            {passRate ? (
              <>
                {percent(passRate.baseline)} <span class="arrow">→</span> {percent(passRate.candidate)}
              </>
            ) : (
              '–'
            )}
          </p>
          <p class="muted">{count(cases.paired, 'case')} in both</p>
        </section>
        <section>
          <h2 class="label">Cases that moved</h2>
          <p class="figure">
            {thousands(cases.fixed)} <span>fixed</span> {thousands(cases.regressed)} <span>regressed</span>
          </p>
        </section>
        <section>
          <h2 class="label">Is it better?</h2>
          {passRate && (
            <p class="verdict">
              <JudgementBadge change={passRate} />
            </p>
          )}
          <p>{headline(comparison)}</p>
        </section>
      </div>
      <GateNotices gates={gates} />
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {changes.length > 0 && <Changes changes={changes} />}
      <MovedCases title="Regressed" cases={comparison.regressed} total={cases.regressed} runLink={runLink} />
      <MovedCases title="Fixed" cases={comparison.fixed} total={cases.fixed} runLink={runLink} />
    </>
  );
}
