import type { Comparison } from '../../results/comparison/comparison.js';
import type { GateResult } from '../../results/summary.js';
import { terminalComparison } from '../terminal/terminal-comparison.js';
import { embeddable, pageHtml } from './page-html.js';
import { comparisonJson } from './shorten.js';

export function comparisonPage(comparison: Comparison, gates: GateResult[]): string {
  return pageHtml({
    title: `${comparison.baseline} → ${comparison.candidate} · otel-eval`,
    data: `{"kind":"comparison","comparison":${comparisonJson(comparison)},"gates":${embeddable(gates)}}`,
    plainText: terminalComparison(comparison, gates, { width: 100, colour: false }),
  });
}
