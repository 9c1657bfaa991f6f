import { analyse } from './analysed-text.js';
import { claimsOf, type Statement } from './claims.js';
import { fold } from './fold.js';
import { ANSWERS_ANYWAY, FLAT_REFUSAL, REDIRECTS } from './non-claims.js';
import { weightOf } from './term.js';

/** Whether an answer declines the question or says that it does not know, and gives no answer besides. */
export function isRefusal(answer: string): boolean {
  return refusalIn(answer) !== undefined;
}

/** The words in which an answer declines, where it does nothing else. */
export function refusalIn(answer: string): string | undefined {
  const { statements } = claimsOf(analyse(answer));
  const at = statements.findIndex(({ kind }) => kind === 'decline');
  if (at < 0) return undefined;
  const isFlat = FLAT_REFUSAL.test(fold(statements[at]?.text ?? ''));
  const belongsToIt = (statement: Statement, index: number): boolean =>
    index < at
      ? introducesItself(statement)
      : redirects(statement) || (isFlat && !statement.terms.some((term) => term.quantity));
  const answers = statements.some((statement, index) => isSubstantial(statement) && !belongsToIt(statement, index));
  return answers ? undefined : statements[at]?.text;
}

function isSubstantial({ kind, terms }: Statement): boolean {
  return kind === 'claim' && weightOf(terms) >= 1;
}

/** "Please ask HR" belongs to the refusal before it; "ask for 20 days" is an answer, and so is "I can tell you that…". */
export function redirects({ text, terms }: Statement): boolean {
  if (terms.some((term) => term.quantity?.unit || term.category === 'year')) return false;
  const folded = fold(text);
  return REDIRECTS.test(folded) && !ANSWERS_ANYWAY.test(folded);
}

function introducesItself({ text }: Statement): boolean {
  return /^\W*(?:i am|i'm|i can|as an?|ich bin|soy|我是)/.test(fold(text));
}
