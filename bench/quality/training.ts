import { createHash } from 'node:crypto';
import { compareWithContext, type FaithfulnessFeature } from '../../evaluator/metrics/builtin/compare-with-context.js';
import {
  type CorrectnessFeature,
  compareWithReference,
} from '../../evaluator/metrics/builtin/compare-with-reference.js';
import { Context } from '../../evaluator/metrics/builtin/context.js';
import { plainVerdict } from '../../evaluator/metrics/builtin/correctness.js';
import { withoutClaims } from '../../evaluator/metrics/builtin/faithfulness.js';
import { type Finding, type Model, modelValue, PASS_MARK } from '../../evaluator/metrics/builtin/model.js';
import { analyse } from '../../evaluator/text/analysed-text.js';
import { type JudgedMetric, modelLabelledSet, publicSets, type Row } from './labelled-rows.js';
import { fitLogistic } from './logistic-regression.js';

/** A row as the metric sees it: a finding for each reference, or a value that needs no model. */
export interface Example {
  set: string;
  row: Row;
  findings: Finding<string>[];
  fixed?: number;
}

const DIRECTIONS: {
  correctness: Record<CorrectnessFeature, 1 | -1>;
  faithfulness: Record<FaithfulnessFeature, 1 | -1>;
} = {
  correctness: { recall: 1, precision: 1, lostNames: -1, replaced: -1 },
  faithfulness: { support: 1, weakest: 1, wording: 1, inventedValues: -1, inventedNames: -1, personal: -1 },
};

/** Every set weighs the same, whatever its size and its share of good answers. Against this, the ridge penalty is 1. */
const WEIGHT_OF_A_CLASS = 500;
/** People word a faithful answer freely, and an alarm that is often false gets ignored. */
const FALSE_ALARM_COST = { correctness: 1, faithfulness: 1.5 };
const FOLDS = 5;

export function trainingExamples(metric: JudgedMetric): Example[] {
  const sets = [...publicSets(metric), modelLabelledSet(metric, 'tuning')];
  return sets.flatMap(({ name, rows }) => rows.map((row) => exampleOf(metric, name, row)));
}

function exampleOf(metric: JudgedMetric, set: string, row: Row): Example {
  const [answer, question] = [analyse(row.answer), analyse(row.question)];
  const bare = ({ features, fault }: Finding<string>): Finding<string> => ({ features, fault });
  if (metric === 'correctness') {
    const fixed = plainVerdict(row.answer, row.references)?.value;
    const findings = row.references.map((reference) =>
      bare(compareWithReference(answer, analyse(reference), question)),
    );
    return { set, row, findings, fixed };
  }
  const context = new Context(row.contexts);
  const comparison = compareWithContext(answer, context.index, question);
  if (context.isQuotedBy(row.answer)) return { set, row, findings: [bare(comparison)], fixed: 1 };
  if (comparison.claims.length > 0) return { set, row, findings: [bare(comparison)] };
  const outcome = withoutClaims(answer);
  return { set, row, findings: [], fixed: 'value' in outcome ? outcome.value : PASS_MARK };
}

function predict(model: Model<string>, { findings, fixed }: Example): number {
  return fixed ?? Math.max(...findings.map((finding) => modelValue(model, finding)));
}

/** Which reference is nearest depends on the model, so the fit starts from the first feature alone and is repeated. */
export function train(metric: JudgedMetric, examples: Example[]): Model<string> {
  const directions = DIRECTIONS[metric];
  // A copy teaches what a full match is worth; a refusal teaches nothing.
  const usable = examples.filter(({ findings, fixed }) => findings.length > 0 && fixed !== 0);
  const classOf = ({ set, row }: Example): string => `${set}/${row.label}`;
  const sizes = new Map<string, number>();
  for (const example of examples) sizes.set(classOf(example), (sizes.get(classOf(example)) ?? 0) + 1);

  let model: Model<string> = { bias: -2, weights: { [Object.keys(directions)[0] as string]: 4 } };
  for (let round = 0; round < 2; round++) {
    const samples = usable.map((example) => {
      const nearest = example.findings.reduce((a, b) => (modelValue(model, b) > modelValue(model, a) ? b : a));
      const weight =
        (WEIGHT_OF_A_CLASS * (example.row.label === 1 ? FALSE_ALARM_COST[metric] : 1)) /
        (sizes.get(classOf(example)) ?? 1);
      return { ...nearest, label: example.row.label, weight };
    });
    // An answer with a fault fails whatever the model says, so the model has nothing to learn from it.
    model = fitLogistic(
      samples.filter(({ fault }) => !fault),
      directions,
    );
  }
  return model;
}

/** Each example's value under a model that was fitted without its group. */
export function crossValidate(
  metric: JudgedMetric,
  examples: Example[],
  groupOf: (example: Example) => string | number,
): number[] {
  const groups = examples.map(groupOf);
  const models = new Map(
    [...new Set(groups)].map((group) => [
      group,
      train(
        metric,
        examples.filter((_, index) => groups[index] !== group),
      ),
    ]),
  );
  return examples.map((example, index) => predict(models.get(groups[index] ?? '') as Model<string>, example));
}

/** The same question is in the same fold in every set. */
export function foldOf({ row }: Example): number {
  return createHash('sha256').update(row.question.toLowerCase()).digest().readUInt32BE() % FOLDS;
}
