import { type AnalysedText, analyse } from './analysed-text.js';
import { isNegation } from './negation.js';
import { type Clause, Pause, type Term, weightOf } from './term.js';

/** Less than this is a word or two, which is a part of a statement and not one of its own. */
const LEAST_WEIGHT = 2;
const SUBJECT = /^(?:it|they|you|we|he|she|there)$/;
const JAPANESE_PARTICLE = /^(?:は|が|に|で|を|も|の|と|ば|ら|場合|によると|について)$/;

/** The statements of a text that can be present or missing on their own, each an exact substring of it. */
export function splitFacts(text: string): string[] {
  const analysed = analyse(text);
  return factsOf(analysed).map((terms) => analysed.quote(terms));
}

/** The terms of each fact. A bare "Yes." or a label such as "You need:" is none, unless there is nothing else. */
export function factsOf({ text, sentences, terms }: AnalysedText): Term[][] {
  const facts: Term[][] = [];
  for (const { clauses } of sentences) {
    let fact: Term[] = [];
    for (const clause of clauses) {
      const first = clause.terms[0] as Term;
      if (opensFact(fact, clause, first)) {
        facts.push(fact);
        fact = first.word.role === 'and' || first.word.role === 'but' ? clause.terms.slice(1) : [...clause.terms];
      } else fact.push(...clause.terms);
    }
    facts.push(fact);
  }
  const stated = facts.filter((fact) => weightOf(fact) > 0.5 && !isLeadIn(text, fact));
  return stated.length > 0 || terms.length === 0 ? stated : [terms];
}

function opensFact(fact: Term[], { terms }: Clause, first: Term): boolean {
  const { role } = first.word;
  const weight = weightOf(terms);
  if (first.pause === Pause.semicolon) return weight >= 1 && weightOf(fact) >= 1;
  if (weightOf(fact) < LEAST_WEIGHT) return false;
  if (role === 'but') return weight >= 1;
  // After a verb's ending, と is "if".
  if (first.word.folded === 'と' && first.previous?.weight === 0) return false;
  if (role === 'and' && weight >= 1 && isWholeClause(terms, first)) return true;
  if (weight < LEAST_WEIGHT) return false;
  if (role === 'and') {
    const joinsTwoOfAKind = first.previous?.category !== undefined && first.previous.category === first.next?.category;
    return !joinsTwoOfAKind && (first.pause === Pause.comma || terms.length >= 4);
  }
  if (first.pause !== Pause.comma) return false;
  // Chinese and Japanese join whole statements with a comma.
  if (first.previous?.word.character) {
    const { word, previous } = first.previous;
    // After a value, で is "is, and".
    const endsStatement =
      !JAPANESE_PARTICLE.test(word.folded) || (word.folded === 'で' && previous?.word.unit !== undefined);
    return weight >= 3 && weightOf(fact) >= 3 && endsStatement;
  }
  const value = terms.find((term) => term.quantity?.unit);
  return value !== undefined && terms.length >= 4 && fact.some((term) => term.category === value.category);
}

/** "…, and IT sets it up" or "… and does not include it": few words of weight, but no item of a list. */
function isWholeClause(terms: Term[], first: Term): boolean {
  const endsList = first.previous?.clause.terms[0]?.pause === Pause.comma;
  if (SUBJECT.test(first.next?.word.folded ?? '') || terms.some(isNegation)) return terms.length >= 3;
  return first.pause === Pause.comma && terms.length >= 4 && !endsList;
}

function isLeadIn(text: string, fact: Term[]): boolean {
  const { end } = fact.at(-1) as Term;
  return /^\**[:：]/.test(text.slice(end, end + 3));
}
