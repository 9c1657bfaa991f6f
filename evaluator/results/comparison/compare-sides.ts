import { holm } from '../../statistics/holm.js';
import { comparePaired, type PairedComparison, verdictOf } from '../../statistics/paired-comparison.js';
import { FORMAT_VERSION } from '../summary.js';
import type { CaseOutcome } from './case-outcomes.js';
import type { CaseChange, Change, Comparison, Measure } from './comparison.js';
import { comparisonWarnings } from './comparison-warnings.js';
import type { Side } from './read-side.js';

/** Within this of no change, on the scale of a score or as a share of the baseline's time or tokens, is "the same". */
const TOLERANCE = 0.05;

/** P-values are corrected within each family. The pass rate is the question that was asked, so it stands alone. */
const FAMILIES: ((measure: Measure) => boolean)[] = [
  ({ name }) => name === 'pass_rate',
  ({ name, unit, step }) => name !== 'pass_rate' && unit === 'score' && step === undefined,
  ({ unit, step }) => unit === 'score' && step !== undefined,
  ({ unit, step }) => unit !== 'score' && step === undefined,
  ({ unit, step }) => unit !== 'score' && step !== undefined,
];

type CasePair = [baseline: CaseOutcome, candidate: CaseOutcome];

export function compareSides(baseline: Side, candidate: Side, mostListed = Infinity): Comparison {
  const pairs = [...baseline.outcomes.cases].flatMap(([key, before]): CasePair[] => {
    const after = candidate.outcomes.cases.get(key);
    return after ? [[before, after]] : [];
  });
  const compared = [...baseline.outcomes.measures].flatMap(([id, measure]) => {
    const paired = comparePaired(
      pairs.map(([before, after]) => ({
        baseline: before.values.get(id) ?? [],
        candidate: after.values.get(id) ?? [],
      })),
    );
    return paired ? [{ ...measure, ...paired }] : [];
  });
  const [regressed, fixed] = [moved(pairs, -1), moved(pairs, 1)];
  const cases = {
    paired: pairs.length,
    onlyInBaseline: baseline.outcomes.cases.size - pairs.length,
    onlyInCandidate: candidate.outcomes.cases.size - pairs.length,
    fixed: fixed.length,
    regressed: regressed.length,
  };
  return {
    formatVersion: FORMAT_VERSION,
    baseline: baseline.name,
    candidate: candidate.name,
    cases,
    changes: FAMILIES.flatMap((isOfFamily) => withVerdicts(compared.filter(isOfFamily))),
    regressed: regressed.slice(0, mostListed),
    fixed: fixed.slice(0, mostListed),
    warnings: comparisonWarnings(baseline, candidate, cases),
  };
}

function withVerdicts(family: (Measure & PairedComparison)[]): Change[] {
  const adjusted = holm(family.map(({ pValue }) => pValue));
  return family.map((change, index) => {
    const adjustedPValue = adjusted[index] ?? change.pValue;
    const tolerance = change.unit === 'score' ? TOLERANCE : TOLERANCE * change.baseline;
    return { ...change, adjustedPValue, verdict: verdictOf(change, { pValue: adjustedPValue, tolerance }) };
  });
}

/** The cases whose share of passes moved in a direction, the largest move first. */
function moved(pairs: CasePair[], direction: 1 | -1): CaseChange[] {
  const move = ([{ side: before }, { side: after }]: CasePair): number =>
    before.runs > 0 && after.runs > 0 ? direction * (after.passed / after.runs - before.passed / before.runs) : 0;
  return pairs
    .filter((pair) => move(pair) > 0)
    .sort((a, b) => move(b) - move(a))
    .map(([before, { caseId, question, references, side }]) => ({
      caseId,
      question,
      references,
      baseline: before.side,
      candidate: side,
    }));
}
