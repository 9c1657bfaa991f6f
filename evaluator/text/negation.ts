import type { Match } from './match.js';
import type { Clause, Sentence, Term } from './term.js';

const CONDITION = /^(?:if|unless|whether|falls|wenn)$/;
const CHECKING = /^(?:check|verify|confirm|ensure|sure)$/;
const UNIVERSAL = /^(?:all|always|every|necessarily|like|that|immer|alle|siempre|todos)$/;

type Agreement = 'agrees' | 'opposes' | 'unclear';

export function isNegation(term: Term): boolean {
  return term.word.role === 'negation' && !describesNoun(term);
}

/** The 未 of 未使用的假期 is the "un" of "unused leave". */
function describesNoun({ word, clause, start }: Term): boolean {
  return (
    word.folded === '未' &&
    clause.terms.some(
      (other) => other.word.folded === '的' && other.start > start && other.start <= start + 4 && other.next,
    )
  );
}

/** Whether a clause denies what it speaks of. "Not forbidden" does not. */
export function isNegated({ terms }: Clause): boolean {
  const negated = terms.some(isNegation);
  return (
    negated !== terms.some((term) => term.word.denial === 'ban' || (term.word.denial === 'word' && isPredicate(term)))
  );
}

/** Counts the negations, denying words and opposites between two clauses: an odd number of them opposes. */
export function agreementOf(
  own: Clause,
  other: Clause,
  matches: readonly Match[],
  contrasts: Term[],
  strict: boolean,
): Agreement {
  if ((strict ? supposes(own) || supposes(other) : supposes(own) !== supposes(other)) || [own, other].some(deniesSome))
    return 'unclear';
  if (strict && asksToCheck(own) !== asksToCheck(other)) return 'unclear';
  const [ownNegation, otherNegation] = [negationIn(own), negationIn(other)];
  const shared = new Set<Term>(contrasts);
  let flips = contrasts.length > 0 ? 1 : 0;
  for (const { term, places } of matches) {
    const here = places.filter((place) => place.clause === other);
    if (here.length === 0) continue;
    shared.add(term);
    for (const place of here) shared.add(place);
    if (here.every((place) => deniesWord(term, place))) flips++;
  }
  if (Boolean(ownNegation) !== Boolean(otherNegation)) {
    const [negated, plain] = ownNegation ? [own, other] : [other, own];
    if (!bearsOn((ownNegation ?? otherNegation) as Term, plain, shared, strict) || isQualified(negated, plain, shared))
      return 'unclear';
    flips++;
  } else if (flips > 0 && ownNegation) return 'unclear';
  return flips % 2 === 1 ? 'opposes' : 'agrees';
}

/** "not", "unpaid", "only" or "lack"; but the "within" of "within 30 days" only belongs to its value. */
export function limitsOrDenies(term: Term): boolean {
  const { role, denial, qualifier } = term.word;
  return role === 'negation' || denial !== undefined || (qualifier === true && !opensValue(term));
}

/** Whether some terms limit or deny what they say by a word that the others lack. */
export function limitsAlone(terms: Term[], others: Term[]): boolean {
  return terms.some((term) => limitsOrDenies(term) && !others.some(({ key }) => key === term.key));
}

function opensValue({ next }: Term): boolean {
  return (next?.word.unit ? next.next : next)?.quantity !== undefined;
}

export function limitsIn({ terms }: Sentence): number {
  return terms.filter(limitsOrDenies).length;
}

/** Whether a sentence states something under no condition, and with just so many words that limit or deny it. */
export function statesPlainly(sentence: Sentence, limits: 0 | 1): boolean {
  return limitsIn(sentence) === limits && !sentence.clauses.some(supposes);
}

/** Whether a clause has one negation, and its sentence nothing that softens it or makes it depend on something. */
export function isPlainDenial(clause: Clause): boolean {
  const { terms, clauses } = clause.sentence;
  const isLeadingClause = clause === clauses[0] || clause.terms[0]?.word.role === 'and';
  const turnsBack = terms.some(({ word }) => word.role === 'but');
  return isLeadingClause && !turnsBack && statesPlainly(clause.sentence, 1) && !deniesSome(clause);
}

/** A condition states nothing. */
function supposes({ terms }: Clause): boolean {
  return terms.some(({ word }) => CONDITION.test(word.folded));
}

/** "Check that the cable is plugged in" does not say that it is. */
function asksToCheck({ terms }: Clause): boolean {
  return terms.some(({ word, next }) => CHECKING.test(word.folded) && next?.word.folded === 'that');
}

/** "Not always" is no opposite of "sometimes". */
function deniesSome({ terms }: Clause): boolean {
  return terms.some(({ word, next }) => word.role === 'negation' && UNIVERSAL.test(next?.word.folded ?? ''));
}

/** "is unpaid" against "is paid", and "unpaid leave" against "paid leave". */
function deniesWord(a: Term, b: Term): boolean {
  if (a.key !== b.key || (a.word.denial === 'word') === (b.word.denial === 'word')) return false;
  const hasBoth = (term: Term): boolean =>
    term.clause.sentence.terms.some((other) => other.key === term.key && other.word.denial !== term.word.denial);
  return (
    !hasBoth(a) &&
    !hasBoth(b) &&
    (isPredicate(a.word.denial ? a : b) || a.next?.key === b.next?.key || a.previous?.key === b.previous?.key)
  );
}

function negationIn({ terms }: Clause): Term | undefined {
  let negation: Term | undefined;
  let ban: Term | undefined;
  for (const term of terms) {
    if (isNegation(term)) negation ??= term;
    else if (term.word.denial === 'ban') ban = term;
  }
  return negation && ban ? undefined : (negation ?? ban);
}

/** Whether the plain clause states what the negation denies, and not something else such as its opposite. */
function bearsOn(negation: Term, plain: Clause, shared: Set<Term>, strict: boolean): boolean {
  const { terms, sentence } = negation.clause;
  const at = terms.indexOf(negation);
  const meaningful = (term: Term): boolean => term.weight > 0.2;
  const condition = terms.findIndex((term, index) => index > at && CONDITION.test(term.word.folded));
  const after = sentence.negatesBackwards
    ? []
    : terms.slice(at + 1, condition < 0 ? undefined : condition).filter(meaningful);
  const scope = after.some((term) => term.weight >= 0.5 || shared.has(term))
    ? after
    : terms.slice(0, at).filter(meaningful).reverse();
  const [head] = scope;
  // A bare name or date is denied by "not Anna Weber", and not by any negation in a sentence that has it.
  if (isBare(plain.sentence) && (negation.word.role !== 'negation' || scope !== after)) return false;
  // "Not refundable" is said by "non-refundable" too.
  if (
    !head ||
    plain.sentence.terms.some(
      (term) =>
        term.word.denial === 'word' && scope.slice(0, 3).some(({ key }) => key === term.key) && !isPredicate(term),
    )
  )
    return false;
  if (
    shared.has(head) ||
    (head.category?.startsWith('contrast') && plain.terms.some((term) => term.category === head.category))
  )
    return true;
  if (terms.some(({ word }) => word.qualifier)) return false;
  const saysSomethingElse = plain.terms.some((term) => term.weight >= 0.5 && !shared.has(term));
  return (
    (head.weight < 0.5 || (!saysSomethingElse && !strict)) &&
    scope.slice(0, strict ? 2 : 3).some((term) => shared.has(term))
  );
}

function isBare({ terms }: Sentence): boolean {
  return (
    terms.length > 1 &&
    terms.every(
      ({ weight, category, word }) =>
        weight === 0 || word.capitalised || (category && !category.startsWith('contrast')),
    )
  );
}

function isQualified(negated: Clause, plain: Clause, shared: Set<Term>): boolean {
  const turns = (term: Term): boolean =>
    Boolean(term.word.qualifier || (term.word.denial === 'word' && isPredicate(term))) && !shared.has(term);
  if (negated.terms.some(turns) || plain.terms.some(turns)) return true;
  // "Without a permit, you may not park."
  const opening = negated.sentence.terms[0] as Term;
  if (opening.clause !== negated && turns(opening)) return true;
  // The last items of "does not cover theft, flood and fire" are clauses with no negation of their own.
  const { clauses } = plain.sentence;
  const at = clauses.indexOf(plain);
  const isItem = plain.terms.length <= 4 && at > 0;
  return (
    isItem &&
    clauses.slice(Math.max(0, at - 4), at).some((clause) => clause.terms.length > 1 && negationIn(clause) !== undefined)
  );
}

/** "is unpaid", not "unpaid leave". */
function isPredicate({ next }: Term): boolean {
  return !next || next.weight < 0.2 || next.pause > 0;
}
