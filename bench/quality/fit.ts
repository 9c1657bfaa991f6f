// Fits the built-in judge again, after a change to its rules: `npx tsx bench/quality/fit.ts`.
import { writeFileSync } from 'node:fs';
import type { JudgedMetric } from './labelled-rows.js';
import { train, trainingExamples } from './training.js';

function declare(metric: JudgedMetric): string {
  const { bias, weights } = train(metric, trainingExamples(metric));
  const lines = Object.entries(weights).map(([feature, weight]) => `    ${feature}: ${weight},\n`);
  return `export const ${metric.toUpperCase()}_MODEL = {\n  bias: ${bias},\n  weights: {\n${lines.join('')}  },\n};\n`;
}

const source = [
  '// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.\n',
  declare('correctness'),
  declare('faithfulness'),
].join('\n');
writeFileSync(new URL('../../evaluator/metrics/builtin/weights.ts', import.meta.url), source);
console.log(source);
