import { InputError } from '../errors/input-error.js';
import { markdownComparison } from '../reports/ci/markdown.js';
import { comparisonPage } from '../reports/html/comparison-page.js';
import { terminalComparison } from '../reports/terminal/terminal-comparison.js';
import { writeOutput } from '../reports/write-output.js';
import { compareSides } from '../results/comparison/compare-sides.js';
import { readSide } from '../results/comparison/read-side.js';
import { regressionGate } from '../results/comparison/regression-gate.js';
import type { CompareFlags } from './compare.js';
import { EXIT } from './exit-status.js';
import { complain, print, printJson, screenOf, warn } from './terminal.js';

export async function compareAction(baseline: string, candidate: string, flags: CompareFlags): Promise<number> {
  const [before, after] = [await readSide(baseline), await readSide(candidate)];
  const comparison = compareSides(before, after);
  if (comparison.cases.paired === 0) {
    throw new InputError(
      `${baseline} and ${candidate} have no case in common. Cases are paired by id, and runs with no case by their ` +
        'question: score both with the same dataset.',
    );
  }
  const gates = flags.gate || flags.maxDrop !== undefined ? [regressionGate(comparison, flags.maxDrop)] : [];
  if (flags.json) {
    for (const warning of comparison.warnings) warn(warning);
    printJson({ ...comparison, gates });
  } else print(terminalComparison(comparison, gates, screenOf(process.stdout)));
  if (flags.html) await writeOutput(flags.html, '--html', comparisonPage(comparison, gates));
  if (flags.markdown) await writeOutput(flags.markdown, '--markdown', markdownComparison(comparison, gates));
  // The cases that are missing may be the very ones that regressed.
  if (gates.length > 0 && after.summary.incomplete.length > 0) {
    complain(`${candidate} is incomplete, so the gate says nothing of the rest of its cases. Score it again.`);
    return EXIT.incomplete;
  }
  return gates.every(({ passed }) => passed) ? EXIT.done : EXIT.gateFailed;
}
