import type { Run } from '../../runs/run.js';
import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { claimsOf } from '../../text/claims.js';
import { grammarWords, type Term } from '../../text/term.js';
import { quote } from '../evidence/wording.js';
import type { Measurement, Metric, Outcome, Skipped, Subject } from '../metric.js';
import type { Mark } from '../score.js';
import type { ClaimCheck } from './check-claim.js';
import { compareWithContext } from './compare-with-context.js';
import type { Context } from './context.js';
import { withContext } from './inputs.js';
import { modelValue, PASS_MARK } from './model.js';
import { quoteAll } from './quote-all.js';
import { FAITHFULNESS_MODEL } from './weights.js';

/** In a failed answer, a sentence with this much doubt is marked. The most doubtful one always is. */
const DOUBTFUL = 0.35;
/** Fewer terms do not show what language a text is in. */
const ENOUGH_TERMS = 6;
const RECENT_TURNS = 3;

export const faithfulness: Metric = {
  name: 'faithfulness',
  description: 'Whether all that the answer claims is in the context that it was given.',
  target: 'answer',
  needs: ['context'],
  threshold: PASS_MARK,
  measure(subject) {
    const inputs = withContext(subject);
    if ('skipped' in inputs) return inputs;
    const { output, context } = inputs;
    if (context.isQuotedBy(output)) return { value: 1, explanation: `Word for word in the context: ${quote(output)}` };
    const answer = analyse(output);
    const comparison = compareWithContext(answer, context.index, analyse(saidByUser(subject.run)));
    const { claims } = comparison;
    if (claims.length === 0) return withoutClaims(answer);
    const value = modelValue(FAITHFULNESS_MODEL, comparison);
    const doubtful = claims.reduce((most, claim) => (claim.doubt > most.doubt ? claim : most));
    if (value >= PASS_MARK) {
      const least =
        claims.length > 1 && doubtful.doubt > 0.1
          ? 'The context supports the answer; least of all'
          : 'The context supports';
      return { value, explanation: `${least} ${quote(doubtful.statement.text)}` };
    }
    return (
      (comparison.fault !== undefined ? undefined : whyUnknowable(subject, answer, context)) ?? {
        value,
        ...explainFailure(claims, doubtful, answer, context),
      }
    );
  },
};

/** A name or a value that the user gave, in this turn or a recent one, is not the chatbot's invention. */
function saidByUser({ history, question }: Run): string {
  return [...history.slice(-RECENT_TURNS).map((turn) => turn.question), question].filter(Boolean).join('\n');
}

export function withoutClaims(answer: AnalysedText): Outcome {
  const declining = claimsOf(answer).statements.find(({ kind }) => kind === 'decline');
  if (declining) return { value: 1, explanation: `Declines, and claims nothing: ${quote(declining.text)}` };
  return { skipped: `The answer claims nothing to check: ${quote(answer.text)}` };
}

/** Where words that the context lacks prove nothing. */
function whyUnknowable(
  { run }: Subject,
  { language, terms }: AnalysedText,
  { passages }: Context,
): Skipped | undefined {
  if (run.steps.some((step) => step.truncated)) {
    return { skipped: 'The trace was cut short by a size limit, so what its context lacks proves nothing.' };
  }
  const first = passages.find((passage) => isProse(passage.terms));
  if (!first || !isProse(terms) || passages.some((passage) => passage.language === language)) return undefined;
  return {
    skipped: `The answer is in ${language.name} and its context in ${first.language.name}: comparing them takes an LLM judge.`,
  };
}

function isProse(terms: Term[]): boolean {
  return terms.length >= ENOUGH_TERMS && grammarWords(terms) >= 0.2 * terms.length;
}

function explainFailure(
  claims: ClaimCheck[],
  doubtful: ClaimCheck,
  answer: AnalysedText,
  { passages }: Context,
): Omit<Measurement, 'value'> {
  const faulty = claims.filter((claim) => claim.contradiction || claim.invented.length > 0 || claim.doubt >= DOUBTFUL);
  const blamed = faulty.length > 0 ? faulty : [doubtful];
  const marks = blamed.map(({ statement }): Mark => ({ kind: 'unsupported', text: statement.text }));
  const contradicted = blamed.find((claim) => claim.contradiction);
  if (contradicted?.contradiction) {
    const { instead } = contradicted.contradiction;
    const source = passages.find((passage) => passage.terms.includes(instead[0] as Term))?.quote(instead) ?? '';
    return {
      explanation: `The answer says ${quote(contradicted.statement.text)}; the context says ${quote(source)}`,
      marks,
    };
  }
  const worstFirst = blamed.toSorted((a, b) => b.doubt - a.doubt).map(({ statement }) => statement.text);
  const invented = new Set(
    blamed.flatMap((claim) => claim.invented).map((term) => answer.text.slice(term.start, term.end)),
  );
  const values = invented.size > 0 ? ` (it has no ${quoteAll([...invented])})` : '';
  return { explanation: `Not in the context: ${quoteAll(worstFirst)}${values}`, marks };
}
