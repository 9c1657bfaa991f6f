import type { Metric } from '../metric.js';
import { distinctDocuments } from './distinct-documents.js';
import { evidenceKept } from './evidence-kept.js';
import { evidenceRecall } from './evidence-recall.js';

export const stepMetrics: Metric[] = [evidenceRecall, evidenceKept, distinctDocuments];
