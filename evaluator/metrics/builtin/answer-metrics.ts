import type { Metric } from '../metric.js';
import { correctness } from './correctness.js';
import { faithfulness } from './faithfulness.js';
import { contextOverlap, levenshtein, tokenF1, tokenRecall } from './overlap-metrics.js';
import { refusalCorrectness } from './refusal-correctness.js';

export const answerMetrics: Metric[] = [
  correctness,
  faithfulness,
  refusalCorrectness,
  tokenRecall,
  tokenF1,
  levenshtein,
  contextOverlap,
];
