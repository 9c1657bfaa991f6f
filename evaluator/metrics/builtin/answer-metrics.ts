import { distance } from 'fastest-levenshtein';
import { mustBeDeclined } from '../../datasets/case.js';
import { analyse } from '../../text/analysed-text.js';
import { coverage, HOLDS_FACT } from '../../text/coverage.js';
import { splitFacts } from '../../text/facts.js';
import { isRefusal } from '../../text/refusal.js';
import { answerContext } from '../evidence/answer-context.js';
import type { Measurement, Metric, Outcome, Subject } from '../metric.js';
import type { Mark } from '../score.js';

const NO_OUTPUT = { skipped: 'The answer was not captured.' };
const NO_REFERENCE = { skipped: 'There is no reference.' };

function held(source: string, text: string, kind: Mark['kind'], question: string): Measurement {
  const facts = splitFacts(source).map((fact) => ({
    fact,
    value: coverage(analyse(fact), analyse(text), analyse(question)),
  }));
  const marks = facts.filter(({ value }) => value < HOLDS_FACT).map(({ fact }) => ({ kind, text: fact }));
  const explanation = marks[0] ? `This is ${kind}: "${marks[0].text}"` : `Nothing is ${kind}.`;
  return { value: facts.reduce((least, { value }) => Math.min(least, value), 1), explanation, marks };
}

function share(source: string, text: string): Measurement {
  const value = coverage(analyse(source), analyse(text));
  return { value, explanation: `${Math.round(value * 100)}% of the words are shared.` };
}

function declined({ output, expected, case: testCase }: Subject): Outcome {
  if (output === null) return NO_OUTPUT;
  if (expected.length === 0) return NO_REFERENCE;
  const refused = isRefusal(output);
  return {
    value: Number(refused === mustBeDeclined(testCase)),
    explanation: refused ? 'The question was declined.' : 'The question was answered.',
  };
}

function againstReference(
  name: string,
  compare: (reference: string, output: string, subject: Subject) => Measurement,
): Metric {
  return {
    name,
    description: 'Compares the answer with the reference.',
    target: 'answer',
    needs: ['reference'],
    measure(subject) {
      const { output, expected } = subject;
      if (output === null) return NO_OUTPUT;
      if (expected.length === 0) return NO_REFERENCE;
      if (mustBeDeclined(subject.case)) {
        return name === 'correctness' ? declined(subject) : { skipped: 'The question must be declined.' };
      }
      return expected
        .map((reference) => compare(reference, output, subject))
        .reduce((a, b) => (b.value > a.value ? b : a));
    },
  };
}

function againstContext(name: string, compare: (output: string, context: string) => Measurement): Metric {
  return {
    name,
    description: 'Compares the answer with its context.',
    target: 'answer',
    needs: ['context'],
    measure({ output, run }) {
      if (output === null) return NO_OUTPUT;
      const context = answerContext(run).join('\n');
      if (context.trim() === '') return { skipped: 'No context reached the step that wrote the answer.' };
      return isRefusal(output) ? { value: 1, explanation: 'A refusal claims nothing.' } : compare(output, context);
    },
  };
}

export const answerMetrics: Metric[] = [
  {
    ...againstReference('correctness', (reference, output, { run }) =>
      held(reference, output, 'missing', run.question ?? ''),
    ),
    threshold: 0.5,
  },
  { ...againstContext('faithfulness', (output, context) => held(output, context, 'unsupported', '')), threshold: 0.5 },
  {
    name: 'refusal_correctness',
    description: 'Whether the question was declined if, and only if, it had to be.',
    target: 'answer',
    needs: ['reference'],
    threshold: 0.5,
    measure: declined,
  },
  againstReference('token_recall', share),
  againstReference('token_f1', (reference, output) => {
    const recall = share(reference, output).value;
    const precision = share(output, reference).value;
    return { value: (2 * recall * precision) / (recall + precision || 1), explanation: 'F1 of the shared words.' };
  }),
  againstReference('levenshtein', (reference, output) => {
    const [a, b] = [reference.slice(0, 4000), output.slice(0, 4000)];
    const edits = distance(a, b);
    return { value: 1 - edits / Math.max(a.length, b.length, 1), explanation: `${edits} edits from the reference.` };
  }),
  againstContext('context_overlap', share),
];
