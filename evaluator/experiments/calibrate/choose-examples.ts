import { hash } from 'node:crypto';
import { shortenText } from '../../judges/prompts/shorten.js';
import type { GradedExample } from '../../metrics/judged/graded-examples.js';
import { contextMaterial, referenceMaterial } from '../../metrics/judged/material.js';
import type { Metric } from '../../metrics/metric.js';
import { isOneToFive, worstFirst } from './measure-agreement.js';
import type { Pair } from './pair-labels.js';
import { storedSubject } from './stored-subject.js';

/** Every call carries them, so they are few and short. */
const MOST_EXAMPLES = 6;
const MOST_TOKENS = 500;

/** Half of the cases never give an example. The case alone decides, so no later calibration tests on an earlier one's. */
export const isHeldOut = ({ cluster }: Pair): boolean => (hash('sha256', cluster, 'buffer')[0] ?? 0) % 2 === 0;

/** The worst disagreements, one for a case, taking turns between those that people passed and those they failed. */
export function chooseExamples(pairs: Pair[], metric: Metric, threshold: number): GradedExample[] {
  const byCase = new Map<string, Pair>();
  for (const pair of worstFirst(pairs.filter((each) => !isHeldOut(each)))) {
    const sameGrade = pair.label.scale === '1-5' && pair.label.value === pair.score.raw;
    if (!sameGrade && !byCase.has(pair.cluster)) byCase.set(pair.cluster, pair);
  }
  return [true, false]
    .flatMap((passed) =>
      [...byCase.values()].filter((pair) => pair.passed === passed).map((pair, place) => ({ pair, place })),
    )
    .sort((a, b) => a.place - b.place)
    .slice(0, MOST_EXAMPLES)
    .map(({ pair }) => exampleOf(pair, metric, threshold));
}

function exampleOf(pair: Pair, { needs }: Metric, threshold: number): GradedExample {
  const subject = storedSubject(pair);
  const { run, step, output } = subject;
  const short = (text: string | null | undefined): string | undefined =>
    text ? shortenText(text, MOST_TOKENS) : undefined;
  const joined = (material: Record<string, string>): string | undefined => short(Object.values(material).join('\n\n'));
  return {
    question: short(run.question),
    reference: needs.includes('reference') ? joined(referenceMaterial(subject)) : undefined,
    context: needs.includes('context') && !step ? joined(contextMaterial(run)) : undefined,
    step: step?.name,
    input: short(step?.input),
    output: short(output) ?? '',
    grade: gradeOf(pair, threshold),
    reason: short(pair.label.note),
  };
}

/** A pass or a fail is no grade from 1 to 5, so it gives the range that it stands for. */
function gradeOf({ label, passed, score }: Pair, threshold: number): GradedExample['grade'] {
  if (!isOneToFive(score)) return passed ? 'yes' : 'no';
  if (label.scale === '1-5') return label.value;
  const leastPassing = Math.ceil(threshold * 4) + 1;
  if (passed) return leastPassing >= 5 ? 5 : `${leastPassing} or more`;
  return leastPassing <= 2 ? 1 : `${leastPassing - 1} or less`;
}
