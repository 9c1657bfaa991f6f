import type { AnalysedText } from './analysed-text.js';
import { fold } from './fold.js';
import { matchTerms, overlapByClause, totalWeight } from './match.js';
import { isNegated } from './negation.js';
import { type Clause, Pause, type Term } from './term.js';
import type { TermIndex } from './term-index.js';
import { wordsOf } from './vocabulary.js';

/** `open` is any other question, and one that asks several things. */
export type Asked = 'amount' | 'duration' | 'thing' | 'time' | 'name' | 'yes or no' | 'open';

const ASKS: [Asked, RegExp][] = [
  ['duration', /\bhow (?:long|often|soon)\b|\bwie (?:lange|oft)\b|\bcuanto (?:tiempo|tarda|dura)|多久/],
  [
    'amount',
    /\bhow (?:many|much|old|far|tall|high|big|large|fast|heavy)\b|\bwhat percent|\bwie (?:viele?|lang|hoch|alt)\b|\bcuant[oa]s?\b|\bcombien\b|多少|多长|几|いくら|いくつ|何[日人個回円歳]|どのくらい/,
  ],
  [
    'time',
    /(?:^|[,.] |by |until |since )when\b|\b(?:what|which) (?:year|date|time|day|month)\b|\bwann\b|^\W*cuando\b|\bque (?:ano|hora|dia)\b|什么时候|何时|哪一?年|いつ|何[時年]/,
  ],
  ['name', /(?:^|[,.] )(?:who|whom|where)\b|^(?:wer|wo)\b|^\W*(?:quien|donde)\b|谁|哪里|誰|どこ/],
  [
    'yes or no',
    /(?:^|[,.] )(?:is|are|was|were|do|does|did|can|could|may|must|will|should|has|have|am|ist|sind|kann|konnen|darf|durfen|gibt|muss|hat|haben|puedo|pueden?|se puede|hay|es|esta) (?!you (?:know|tell|explain|give|show|list|describe|help))(?!.*\b(?:or|oder|what|how|why|which)\b)|^¿(?!que|cual|como|por que|para que|a que|en que|de que)|吗|^[^何誰ど]*(?:ます|です)か/,
  ],
  ['thing', /\b(?:which|what)\b|\bwelche|\b(?:cual|que)\b|哪|什么|何/],
];
const SECOND_QUESTION =
  /[?？].*\p{L}.*[?？]|(?:\band|\bund|\by|,) ¿?(?:what|how|when|where|who|why|which|is|are|can|do|does|wie|was|wann|wo|wer|que|como|cuando|cuant|donde|quien)\w{0,2}\b|(?:多少|多久|什么|怎么|如何|谁|哪|几|吗|何|いつ|どこ|誰|いくら).*[，、,和].*(?:多少|多久|什么|怎么|如何|谁|哪|几|吗|何|いつ|どう|どこ|誰|いくら)|分别|それぞれ/u;
const WHO = /^(?:who|whom|where|wer|wo|quien|donde)$/;
const LONGEST_QUESTION = 300;

/** The kind of thing that would answer a question. */
export function askedFor(question: AnalysedText): Asked {
  return question.once(readKind);
}

/** Whether one of several things that are asked is a person or a place. */
export function alsoAsksForName(question: AnalysedText): boolean {
  return (
    askedFor(question) === 'open' &&
    question.terms.some(({ word, previous }) => WHO.test(word.folded) && (!previous || previous.word.role === 'and'))
  );
}

function readKind({ text, language }: AnalysedText): Asked {
  const folded = fold(text.slice(-LONGEST_QUESTION)).trim();
  // The German "was" is "what".
  if (SECOND_QUESTION.test(folded) || (language.name === 'German' && folded.startsWith('was '))) return 'open';
  return ASKS.find(([, pattern]) => pattern.test(folded))?.[0] ?? 'open';
}

/** "Unfortunately, no" is a no. */
const LEADS_UP = /^(?:\w+ly|well|sorry|in_general|in_short)$/;

const particles = new WeakMap<object, Map<string, boolean>>();

/** Whether a text opens with a plain "yes" (true) or "no" (false). */
export function statedVerdict({ terms, language }: AnalysedText): boolean | undefined {
  let known = particles.get(language);
  if (!known) {
    known = new Map([
      ...wordsOf(language.yes).map((word) => [word, true] as const),
      ...wordsOf(language.no).map((word) => [word, false] as const),
    ]);
    particles.set(language, known);
  }
  const from =
    terms.length > 1 && terms[1]?.pause === Pause.comma && LEADS_UP.test(terms[0]?.word.folded ?? '') ? 1 : 0;
  let opening = '';
  for (const [index, term] of terms.slice(from, from + 4).entries()) {
    if (index > 0 && term.pause !== Pause.none) return known.get(opening);
    if (opening === 'yes') return true;
    opening += term.word.folded;
  }
  return terms.length - from <= 4 ? known.get(opening) : undefined;
}

/** The yes or no that a text gives by affirming or denying the words of the question. */
export function impliedVerdict(text: TermIndex, question: AnalysedText): boolean | undefined {
  const matches = matchTerms(question.terms, text);
  let best: Clause | undefined;
  let most = totalWeight(matches) * 0.4;
  for (const [clause, overlap] of overlapByClause(matches)) if (overlap > most) [best, most] = [clause, overlap];
  if (!best || question.sentences.some(({ clauses }) => clauses.some(isNegated))) return undefined;
  // "Not free of charge" denies twice, and which half answers the question is not plain.
  const denials = best.terms.filter(({ word }) => word.role === 'negation' || word.denial === 'word');
  if (denials.some(({ word }) => word.role) && denials.some(({ word }) => !word.role)) return undefined;
  const deniesAsked = ({ word, key }: Term): boolean =>
    word.denial === 'word' && question.withKey(key).some((asked) => !asked.word.denial);
  if (best.terms.some(deniesAsked)) return false;
  // "Free of charge" is no "no" to "Is it free?".
  if (isNegated(best)) return denials.some(({ word }) => !word.role) ? undefined : false;
  // "It closes on Sundays" has no negation, and is no "yes" to "Is it open on Sundays?".
  const turns = best.terms.some(
    (term) =>
      (term.word.qualifier ||
        (term.category?.startsWith('contrast') && question.inCategory(term.category).length > 0)) &&
      question.withKey(term.key).length === 0,
  );
  return turns || most < totalWeight(matches) * 0.7 ? undefined : true;
}
