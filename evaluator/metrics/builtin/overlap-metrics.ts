import { analyse } from '../../text/analysed-text.js';
import { editDistance } from '../../text/edit-distance.js';
import { plainTokens } from '../../text/plain-tokens.js';
import type { Measurement, Metric } from '../metric.js';
import { expectsRefusal, withContext, withReferences } from './inputs.js';
import { quoteAll } from './quote-all.js';

/** A plain measure of likeness to the nearest reference. It informs, and fails no run. */
function likeness(
  name: string,
  description: string,
  compare: (output: string, reference: string) => Measurement,
): Metric {
  return {
    name,
    description,
    target: 'answer',
    needs: ['reference'],
    measure(subject) {
      const inputs = withReferences(subject);
      if ('skipped' in inputs) return inputs;
      if (expectsRefusal(subject))
        return { skipped: 'The question should be declined, so there is no text to compare with.' };
      return inputs.references
        .map((reference) => compare(inputs.output, reference))
        .reduce((best, other) => (other.value > best.value ? other : best));
    },
  };
}

interface SharedTokens {
  output: string;
  reference: string;
  shared: number;
  given: number;
  expected: number;
  absent: string[];
}

/** Recall and F1 ask for the same pair one after the other. */
let last: SharedTokens | undefined;

function sharedTokens(output: string, reference: string): SharedTokens {
  if (last?.output === output && last.reference === reference) return last;
  const [given, expected] = [plainTokens(output), plainTokens(reference)];
  const left = new Map<string, number>();
  for (const token of given) left.set(token, (left.get(token) ?? 0) + 1);
  const absent = expected.filter((token) => {
    const count = left.get(token) ?? 0;
    left.set(token, count - 1);
    return count <= 0;
  });
  last = {
    output,
    reference,
    shared: expected.length - absent.length,
    given: given.length,
    expected: expected.length,
    absent,
  };
  return last;
}

function lacking(words: string[]): string {
  return words.length > 0 ? `; not ${quoteAll([...new Set(words)])}` : '.';
}

export const tokenRecall = likeness(
  'token_recall',
  "The share of the reference's words that the answer has.",
  (output, reference) => {
    const { shared, expected, absent } = sharedTokens(output, reference);
    return {
      value: shared / expected,
      explanation: `Has ${shared} of the reference's ${expected} words${lacking(absent)}`,
    };
  },
);

export const tokenF1 = likeness(
  'token_f1',
  'The F1 of the words that the answer and the reference share.',
  (output, reference) => {
    const { shared, given, expected, absent } = sharedTokens(output, reference);
    return {
      value: (2 * shared) / (given + expected),
      explanation: `Shares ${shared} of its ${given} words with the reference's ${expected}${lacking(absent)}`,
    };
  },
);

export const levenshtein = likeness(
  'levenshtein',
  'One less the edits from the answer to the reference, as a share of the longer.',
  (output, reference) => {
    const [a, b] = [output.trim().normalize(), reference.trim().normalize()];
    const { edits, exact } = editDistance(a, b);
    const length = Math.max(a.length, b.length);
    return {
      value: 1 - edits / length,
      explanation: `${exact ? '' : 'At most '}${edits} of ${length} characters differ from the reference.`,
    };
  },
);

export const contextOverlap: Metric = {
  name: 'context_overlap',
  description: "The share of the answer's content words that its context has.",
  target: 'answer',
  needs: ['context'],
  measure(subject) {
    const inputs = withContext(subject);
    if ('skipped' in inputs) return inputs;
    if (expectsRefusal(subject)) return { skipped: 'The question should be declined, so the answer needs no context.' };
    const { output, context } = inputs;
    if (context.isQuotedBy(output)) return { value: 1, explanation: 'The answer is word for word in the context.' };
    const words = analyse(output).terms.filter((term) => term.weight > 0);
    if (words.length === 0) return { skipped: 'The answer has no content words.' };
    const absent = words
      .filter((term) => !context.index.keys.has(term.key))
      .map((term) => output.slice(term.start, term.end));
    const shared = words.length - absent.length;
    return {
      value: shared / words.length,
      explanation: `The context has ${shared} of the answer's ${words.length} content words${lacking(absent)}`,
    };
  },
};
