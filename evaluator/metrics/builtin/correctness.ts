import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { heldShare } from '../../text/coverage.js';
import { refusalIn } from '../../text/refusal.js';
import { quote } from '../evidence/wording.js';
import type { Measurement, Metric } from '../metric.js';
import type { Mark } from '../score.js';
import type { FactCheck } from './check-fact.js';
import { compareWithReference, type ReferenceComparison } from './compare-with-reference.js';
import { expectsRefusal, withReferences } from './inputs.js';
import { modelValue, PASS_MARK } from './model.js';
import { quoteAll } from './quote-all.js';
import { CORRECTNESS_MODEL } from './weights.js';

export const correctness: Metric = {
  name: 'correctness',
  description: 'Whether the answer gives the facts of the reference and contradicts none.',
  target: 'answer',
  needs: ['reference'],
  threshold: PASS_MARK,
  measure(subject) {
    const inputs = withReferences(subject);
    if ('skipped' in inputs) return inputs;
    const { output, references } = inputs;
    if (expectsRefusal(subject)) return measureDeclining(output);
    return measureCorrectness(output, references, subject.run.question ?? '');
  },
};

export function measureDeclining(output: string): Measurement {
  const refusal = refusalIn(output);
  if (refusal) return { value: 1, explanation: `Declined, as it should: ${quote(refusal)}` };
  if (output.trim() === '')
    return { value: 0, explanation: 'The question should be declined, and the answer is empty.' };
  return { value: 0, explanation: `The question should be declined, and was answered: ${quote(output)}` };
}

/** The verdict on an answer that needs no model: a copy of a reference, an empty answer or a refusal. */
export function plainVerdict(output: string, references: string[]): Measurement | undefined {
  if (references.some((reference) => reference.trim() === output.trim()))
    return { value: 1, explanation: 'The same as the reference.' };
  const refusal = refusalIn(output);
  if (refusal === undefined && output.trim() !== '') return undefined;
  if (refusal !== undefined && references.some(refusalIn))
    return { value: 1, explanation: `Declined, as the reference does: ${quote(refusal)}` };
  const [first = ''] = references;
  const fault = refusal === undefined ? 'The answer is empty' : `The answer declines (${quote(refusal)})`;
  return { value: 0, explanation: `${fault}. Missing: ${quote(first)}`, marks: [{ kind: 'missing', text: first }] };
}

function measureCorrectness(output: string, references: string[], asked: string): Measurement {
  const plain = plainVerdict(output, references);
  if (plain) return plain;
  const [answer, question] = [analyse(output), analyse(asked)];
  const { comparison, value } = references
    .map((reference) => compareWithReference(answer, analyse(reference), question))
    .map((comparison) => ({ comparison, value: modelValue(CORRECTNESS_MODEL, comparison) }))
    .reduce((best, other) => (other.value > best.value ? other : best));
  return { value, ...explain(comparison, value >= PASS_MARK, answer, question) };
}

function explain(
  { reference, facts }: ReferenceComparison,
  passed: boolean,
  answer: AnalysedText,
  question: AnalysedText,
): Omit<Measurement, 'value'> {
  const wordsOf = (fact: FactCheck): string => reference.quote(fact.terms);
  let lacking = facts.filter((fact) => fact.contradiction || (fact.missing && fact.required));
  if (!passed && lacking.length === 0) lacking = weakest(facts, question);
  const marks = lacking.map((fact): Mark => ({ kind: 'missing', text: wordsOf(fact) }));
  if (passed) {
    const held = facts.filter((fact) => !fact.missing && !fact.contradiction).map(wordsOf);
    const gives = held.length > 0 ? `Agrees with ${quoteAll(held)}` : `Agrees with ${quote(reference.text)}`;
    return lacking.length > 0
      ? { explanation: `${gives}; not found: ${quoteAll(lacking.map(wordsOf))}`, marks }
      : { explanation: gives };
  }
  const contradicted = lacking.find((fact) => fact.contradiction);
  if (contradicted?.contradiction) {
    const instead = answer.quote(contradicted.contradiction.instead);
    return {
      explanation: `The reference says ${quote(wordsOf(contradicted))}; the answer says ${quote(instead)}`,
      marks,
    };
  }
  const texts = lacking.length > 0 ? lacking.map(wordsOf) : [reference.text];
  const inPart = lacking.length === 1 && heldShare(lacking[0]?.matches ?? [], question) >= 0.25;
  const absent = inPart
    ? (lacking[0]?.matches ?? []).filter(({ credit, term }) => credit === 0 && term.weight >= 1)
    : [];
  const words = absent.map(({ term }) => reference.text.slice(term.start, term.end));
  return { explanation: `Missing: ${quoteAll(texts)}${words.length > 0 ? ` (no ${quoteAll(words)})` : ''}`, marks };
}

/** A failed answer always has something to point at. */
function weakest(facts: FactCheck[], question: AnalysedText): FactCheck[] {
  const held = facts.map((fact) => heldShare(fact.matches, question));
  const least = held.reduce((a, b) => Math.min(a, b), 1);
  return facts.filter((_, index) => (held[index] as number) <= Math.max(least, 0.5));
}
