import type { AnalysedText } from './analysed-text.js';
import { fold } from './fold.js';
import { joined } from './joined.js';
import { CITING_WORD, CONDITIONAL, COURTESY, DECLINES, PREAMBLE, SOURCE_WORD } from './non-claims.js';
import { type Clause, Pause, type Term } from './term.js';
import { TermIndex } from './term-index.js';

export interface Statement {
  /** `framing` is a courtesy, a question or a heading. */
  kind: 'claim' | 'decline' | 'framing';
  text: string;
  /** Without the words that only point at a source. */
  terms: Term[];
}

export interface Claims {
  statements: Statement[];
  /** The terms of the claims alone. */
  index: TermIndex;
}

/** A refusal or a courtesy shows in the first words of a statement. */
const OPENING = 240;

const MENTIONS_SOURCE = /passage|do[ck]|source|[ck]ontext|excerpt|snippet|quelle|step/i;

/** Sorts the sentences of an answer into those that claim something and those that do not. */
export function claimsOf(answer: AnalysedText): Claims {
  return answer.once(sortStatements);
}

function sortStatements(answer: AnalysedText): Claims {
  const statements = joined(answer.sentences, ({ clauses }) => statementsOf(answer, clauses));
  // An answer that is nothing but a title or a greeting may be just what was asked for.
  const only = statements.length === 1 && statements[0]?.kind === 'framing' && !/[?？]/.test(answer.text);
  const terms = joined(statements, ({ kind, terms }) => (kind === 'claim' || only ? terms : []));
  return { statements, index: terms.length === answer.terms.length ? answer : new TermIndex(terms) };
}

function statementsOf(answer: AnalysedText, clauses: Clause[]): Statement[] {
  const whole = statementOf(answer, clauses);
  if (whole.kind === 'claim') return [whole];
  // "I am not sure, but it is 20 days" declines and then answers; "20 days, I hope that helps" is an answer too.
  const turn = clauses.findIndex(({ terms: [first] }, index) => index > 0 && first && turnsAt(first));
  if (turn > 0) return [statementOf(answer, clauses.slice(0, turn)), statementOf(answer, clauses.slice(turn))];
  return [whole];
}

function turnsAt({ word, pause, next }: Term): boolean {
  const speaksAgain = word.role === 'and' && (pause === Pause.comma || next?.word.folded === 'i');
  return word.role === 'but' || pause === Pause.semicolon || speaksAgain;
}

function statementOf(answer: AnalysedText, clauses: Clause[]): Statement {
  const { sentence } = clauses[0] as Clause;
  const all = clauses === sentence.clauses ? sentence.terms : joined(clauses, (clause) => clause.terms);
  const text = answer.quote(all);
  const opening = fold(text.slice(0, OPENING));
  const said = withoutPreamble(answer.text, all);
  const terms = MENTIONS_SOURCE.test(text) ? said.filter((term) => !pointsAtSource(term)) : said;
  const declines = DECLINES.exec(opening);
  if (declines && !CONDITIONAL.test(opening.slice(0, declines.index))) return { kind: 'decline', text, terms };
  const end = all.at(-1)?.end ?? 0;
  const announces = /^\**[:：]/.test(answer.text.slice(end, end + 3)) && all.every((term) => !term.quantity?.unit);
  const isFraming =
    announces ||
    /[?？]/.test(answer.text.slice(end, end + 2)) ||
    (COURTESY.test(opening) && !terms.some((term) => term.quantity && !term.quantity.loose));
  return { kind: isFraming ? 'framing' : 'claim', text, terms };
}

function withoutPreamble(text: string, terms: Term[]): Term[] {
  const start = terms[0]?.start ?? 0;
  const length = PREAMBLE.exec(text.slice(start, start + OPENING))?.[0].length;
  const rest = length ? terms.filter((term) => term.start >= start + length) : terms;
  return rest.length > 0 ? rest : terms;
}

/** The words of "according to the given passages" and of "document 2 states", and the number of "step 3". */
function pointsAtSource(term: Term): boolean {
  const { word, quantity, previous, next } = term;
  if (quantity) {
    const before = previous?.word.role === 'and' ? previous.previous : previous;
    const label = before?.quantity ? before.previous : previous;
    return !quantity.unit && quantity.value <= 20 && (isSource(label) || /^steps?$/.test(label?.word.folded ?? ''));
  }
  if (term.weight === 0) return false;
  if (CITING_WORD.test(word.folded)) return [next, previous, previous?.previous].some(isSource);
  return (
    isSource(term) &&
    (next?.quantity !== undefined || [previous, previous?.previous, previous?.previous?.previous, next].some(cites))
  );
}

function isSource(term: Term | undefined): boolean {
  return term !== undefined && SOURCE_WORD.test(term.word.folded);
}

function cites(term: Term | undefined): boolean {
  return (
    term !== undefined &&
    (CITING_WORD.test(term.word.folded) || /^(?:according_to|based_on|laut|segun)$/.test(term.word.folded))
  );
}
