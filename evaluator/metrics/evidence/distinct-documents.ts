import type { Document } from '../../runs/run.js';
import type { Metric } from '../metric.js';
import { counted, listed, quote } from './wording.js';

export const distinctDocuments: Metric = {
  name: 'distinct_documents',
  description: "The share of a step's documents that do not repeat an earlier one.",
  target: 'step',
  needs: ['documents'],
  appliesTo: ({ step }) => step?.documents !== undefined,
  measure({ step }) {
    const documents = (step?.documents ?? []).filter((document) => document.text || document.id !== undefined);
    if (documents.length === 0) return { skipped: 'The step returned no documents.' };
    const seen = new Set<string>();
    const repeats = documents.filter((document) => seen.size === seen.add(identityOf(document)).size);
    const names = repeats.map(({ source, id, text }) => quote(source ?? id ?? text));
    const returned = `Returned ${counted(documents.length, 'document')}`;
    return {
      value: 1 - repeats.length / documents.length,
      explanation:
        repeats.length === 0
          ? `${returned}, none twice.`
          : `${returned}, ${seen.size} distinct; repeated ${listed(names)}.`,
    };
  },
};

/** By text first: chunks of one file may share an id, and one text may be indexed under several. */
function identityOf({ id, text }: Document): string {
  return text.trim() || `\0${id}`;
}
