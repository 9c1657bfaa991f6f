import { type Match, overlapByClause, totalWeight } from './match.js';
import { type Clause, type Term, weightOf } from './term.js';
import type { TermIndex } from './term-index.js';

/** Two clauses are about the same thing when they share this much. */
const SAME_SUBJECT = 0.6;
const RESTATED = 0.75;
/** A clause that agrees outweighs one that disagrees and shares a little more. */
const BENEFIT_OF_DOUBT = 0.35;
const SHORT_TEXT = 12;

const CONDITION = /^(?:if|unless|whether|falls|wenn)$/;
const UNIVERSAL = /^(?:all|always|every|necessarily|like|that|immer|alle|siempre|todos)$/;

type Agreement = 'agrees' | 'opposes' | 'unclear';

/** The clause of a text that says the opposite of a clause, where no other says the same. */
export function findOpposite(matches: readonly Match[], text: TermIndex, strict: boolean): Clause | undefined {
  const own = matches[0]?.term.clause;
  if (!own) return undefined;
  const weight = totalWeight(matches);
  const comparable = text.terms.length <= SHORT_TEXT ? Math.min(weight, weightOf(text.terms)) : weight;
  const needed = strict ? Math.max(RESTATED * weight, 1.5) : SAME_SUBJECT * comparable;
  if (needed > weight) return undefined;
  let opposite: Clause | undefined;
  let opposing = 0;
  let agreeing = 0;
  for (const [other, shared] of overlapByClause(matches)) {
    if (shared < needed / 2) continue;
    const contrasts = contrastsBetween(matches, other);
    const overlap = shared + weightOf(contrasts);
    const isPlain = contrasts.length === 0 && !own.terms.some(denies) && !other.terms.some(denies);
    const agreement = isPlain ? 'agrees' : agreementOf(own, other, matches, contrasts, strict);
    if (agreement !== 'opposes') agreeing = Math.max(agreeing, overlap);
    else if (overlap > opposing && (!strict || restates(own, other, overlap))) [opposite, opposing] = [other, overlap];
  }
  return opposing >= needed && opposing > agreeing + BENEFIT_OF_DOUBT ? opposite : undefined;
}

function denies({ word }: Term): boolean {
  return word.role === 'negation' || word.denial !== undefined;
}

/** A few words out of a long sentence on either side are too little to go on. */
function restates(own: Clause, other: Clause, overlap: number): boolean {
  const share = overlap / weightOf(own.sentence.terms);
  return overlap >= (share >= 0.9 ? 0.3 : 0.45) * weightOf(other.terms) && (overlap >= 3 || share >= 0.3);
}

/** Whether a clause denies what it speaks of. "Not forbidden" does not. */
export function isNegated({ terms }: Clause): boolean {
  const negated = terms.some((term) => term.word.role === 'negation');
  return (
    negated !== terms.some((term) => term.word.denial === 'ban' || (term.word.denial === 'word' && isPredicate(term)))
  );
}

function agreementOf(
  own: Clause,
  other: Clause,
  matches: readonly Match[],
  contrasts: Term[],
  strict: boolean,
): Agreement {
  if ((strict ? supposes(own) || supposes(other) : supposes(own) !== supposes(other)) || [own, other].some(deniesSome))
    return 'unclear';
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

/** A condition states nothing. */
function supposes({ terms }: Clause): boolean {
  return terms.some(({ word }) => CONDITION.test(word.folded));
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

/** The terms of a clause whose opposite the other has instead: "before" for "after". */
function contrastsBetween(matches: readonly Match[], other: Clause): Term[] {
  const contrasts: Term[] = [];
  for (const { term, places } of matches) {
    if (!term.category?.startsWith('contrast') || places.some((place) => place.clause === other)) continue;
    const opposite = other.terms.find(
      (rival) => rival.category === term.category && !term.clause.terms.some(({ key }) => key === rival.key),
    );
    // "5 days a week" and "20 days a month" may both be true.
    const otherAmount =
      term.category === 'contrast:period' &&
      other.terms.some((value) => value.quantity && !matches.some(({ places }) => places.includes(value)));
    if (
      opposite &&
      !otherAmount &&
      (term.category === 'contrast:period' ||
        opposite.next?.key === term.next?.key ||
        opposite.previous?.key === term.previous?.key)
    )
      contrasts.push(term);
  }
  return contrasts;
}

function negationIn({ terms }: Clause): Term | undefined {
  let negation: Term | undefined;
  let ban: Term | undefined;
  for (const term of terms) {
    if (term.word.role === 'negation') negation ??= term;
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
  // "Not essential" is said by "nonessential" too.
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

function isQualified(negated: Clause, plain: Clause, shared: Set<Term>): boolean {
  const turns = (term: Term): boolean =>
    Boolean(term.word.qualifier || (term.word.denial === 'word' && isPredicate(term))) && !shared.has(term);
  if (negated.terms.some(turns) || plain.terms.some(turns)) return true;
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
