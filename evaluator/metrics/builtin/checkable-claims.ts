import type { AnalysedText } from '../../text/analysed-text.js';
import { claimsOf, type Statement } from '../../text/claims.js';
import { fold } from '../../text/fold.js';
import { NEEDS_NO_SOURCE } from '../../text/non-claims.js';
import { redirects } from '../../text/refusal.js';
import { type Term, weightOf } from '../../text/term.js';

/** A sentence that says more than this does more than send the user elsewhere. */
const LONGEST_REFERRAL = 12;
const LONGEST_HEADING = 8;
const LONG_ANSWER = 40;
const LONGEST_LABEL = 5;
/** With fewer terms after it, a label is part of the claim, as in "Parking: free". */
const SENTENCE = 6;
const JSON_OPENING = /^\s{0,20}(?:```(?:json)?\s{0,20})?(?:\[\s{0,20})?\{\s{0,20}"/;
const REST_OF_KEY = /^[\w -]{0,40}" ?:/;

/** The statements of an answer that need a source, without the words that only lay them out. */
export function checkableClaims(answer: AnalysedText): Statement[] {
  const { text } = answer;
  const { statements } = claimsOf(answer);
  const declined = statements.findIndex(({ kind }) => kind === 'decline');
  const isJson = JSON_OPENING.test(text);
  const claims = statements
    .filter(
      (statement, index) =>
        needsSource(statement, declined >= 0 && index === declined + 1) && !isHeading(answer, statement.terms),
    )
    .map(({ kind, text: words, terms }) => ({
      kind,
      text: words,
      terms: isJson
        ? terms.filter(({ end }) => !REST_OF_KEY.test(text.slice(end, end + 43)))
        : withoutLabel(text, terms),
    }));
  return claims.some(({ terms }) => weightOf(terms) > 0) ? claims : [];
}

function needsSource(statement: Statement, followsRefusal: boolean): boolean {
  const { kind, terms, text } = statement;
  if (kind !== 'claim' || terms.length === 0) return false;
  if (terms.some((term) => term.quantity && !term.quantity.loose)) return true;
  if (followsRefusal && weightOf(terms) <= LONGEST_REFERRAL && redirects(statement)) return false;
  return !NEEDS_NO_SOURCE.test(fold(text));
}

/** A few words on a line of their own, after a # or in bold, with more to follow. */
function isHeading({ text, terms: all }: AnalysedText, terms: Term[]): boolean {
  const [first, last] = [terms[0], terms.at(-1)];
  if (!first || !last || terms.length > LONGEST_HEADING || last === all.at(-1)) return false;
  if (terms.some((term) => term.quantity?.unit)) return false;
  const after = text.slice(last.end, last.end + 6);
  if (!/^[)*]* *\r?\n/.test(after)) return false;
  const before = text.slice(Math.max(0, first.start - 12), first.start);
  // A bold line may be the answer itself, but hardly in a long one.
  return (
    /# [\d.* ]*$/.test(before) ||
    (/(?:^|\n)[\d. ]*\*\*[\d. ]*$/.test(before) && after.includes('**') && all.length > LONG_ANSWER)
  );
}

/** The bold label of "**Lower costs**: you pay no rent" is the writer's own title for the sentence. */
function withoutLabel(text: string, terms: Term[]): Term[] {
  const start = terms[0]?.start ?? 0;
  if (start < 2 || !text.startsWith('**', start - 2)) return terms;
  const length =
    1 + terms.slice(0, LONGEST_LABEL).findIndex(({ end }) => /^(?:\*\*:|:\*\*)/.test(text.slice(end, end + 3)));
  const isTitle = terms.length - length >= SENTENCE && terms.slice(0, length).every((term) => !term.quantity);
  return isTitle ? terms.slice(length) : terms;
}
