import { newWords } from '../metrics/evidence/draws-on.js';
import { type Flow, flowOf, type Stage } from '../metrics/evidence/flow.js';
import { rewritesQueryByName } from '../metrics/evidence/step-names.js';
import { quote } from '../metrics/evidence/wording.js';
import type { Run, Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { findTerm } from '../text/find-term.js';
import { callerOf } from './caller.js';
import { nameBeforeWriter, nameOf } from './naming.js';
import { isSeveral } from './open-question.js';
import { blame, type RootCause } from './root-cause.js';

const SEARCH_ARGUMENTS = ['query', 'q', 'question', 'search', 'search_query', 'queries', 'keywords', 'topic'];
/** A query that keeps less than this of the words that tie the question to a fact has lost the subject. */
const KEEPS_SUBJECT = 0.4;
/** A good query leaves out most of a question's words. */
const KEEPS_SOME = 0.3;
/** A Chinese or Japanese character that is part of another word gets this much credit. */
const STRAY_MATCH = 0.5;

/** The step that wrote the query, where the query lost the part of the question that a missing fact answers. */
export function badQuery(
  run: Run,
  fact: string,
  sources: Stage[],
  source: Stage,
  asked = run.question ?? '',
): RootCause | undefined {
  const { question } = run;
  const written = question && authorOf(source.step, question, flowOf(run));
  if (!written) return undefined;
  const queries = [written.query, ...sources.flatMap(({ step }) => queryOf(step, question) ?? [])];
  if (!losesSubject(asked, queries.join('\n'), fact)) return undefined;
  const { author, query } = written;
  const wanted = fact ? `missed ${quote(fact)}` : 'found nothing of use';
  const rewrite = query.trim()
    ? `rewrote the question as ${quote(query)}, which lost its subject`
    : 'wrote an empty query';
  const name = author.toolCalls ? author.name : nameBeforeWriter(author, flowOf(run));
  return blame(author, 'bad-query', `${name} ${rewrite}, so ${nameOf(source.step)} ${wanted}`);
}

function authorOf(search: Step, question: string, flow: Flow): { author: Step; query: string } | undefined {
  const { tree, stageOf } = flow;
  if (search.input === question) return undefined;
  const argument = queryArgument(search);
  const caller = argument === undefined ? undefined : callerOf(search, tree);
  if (caller && argument !== undefined) return { author: caller, query: argument };

  const earlier = tree.finished.filter(
    (step) => step.output !== null && !stageOf.has(step) && tree.couldFeed(step, search) && step !== flow.writer,
  );
  const query = queryOf(search, question)?.trim();
  const wrote = ({ output }: Step): boolean =>
    !!query && !!output?.trim() && (output.includes(query) || (query.includes(output.trim()) && output.includes(' ')));
  const last = earlier.findLast(wrote) ?? earlier.findLast(rewritesQueryByName);
  // The model inside a rewriting chain, not the parser after it or the chain around it.
  const author = last && (earlier.find((step) => step.output === last.output) ?? last);
  return author && { author, query: query && wrote(author) ? query : (author.output ?? '') };
}

/** A step's input may be the whole state of a graph, in which the first question stands beside the query. */
function queryOf(search: Step, question: string): string | undefined {
  if (search.input === null || /^\s*[[{]/.test(search.input)) return queryArgument(search);
  const isFirstQuestion = (line: string): boolean =>
    line.endsWith(question) && /^\w+: $/.test(line.slice(0, -question.length));
  const lines = search.input.split('\n');
  return lines.length > 1 ? lines.filter((line) => !isFirstQuestion(line)).join('\n') : search.input;
}

function queryArgument({ toolArguments }: Step): string | undefined {
  if (typeof toolArguments !== 'object' || toolArguments === null) return undefined;
  const value = Object.entries(toolArguments).find(([key]) => SEARCH_ARGUMENTS.includes(key))?.[1];
  return Array.isArray(value) ? value.join('; ') : typeof value === 'string' ? value : undefined;
}

function losesSubject(question: string, queries: string, fact: string): boolean {
  const [searched, needed] = [analyse(queries), analyse(fact).keys];
  const { terms } = analyse(question);
  const isKept = (word: string): boolean =>
    terms.some((term) => term.key === word && findTerm(term, searched).credit > STRAY_MATCH);
  const asked = newWords(question);
  const ties = asked.filter((word) => needed.has(word));
  // One word in common, such as "long" in "how long", may be no subject at all.
  const keepsSome = asked.filter(isKept).length >= KEEPS_SOME * asked.length;
  if (ties.length <= 1 && keepsSome && !isSeveral(question)) return false;
  const subject = ties.length > 0 ? ties : asked;
  // A query in the documents' own words is a good rewrite, however little of the question it keeps.
  const gained = newWords(queries, question).filter((word) => needed.has(word)).length;
  const kept = subject.filter(isKept).length;
  return subject.length > 0 && (kept + gained) / subject.length < KEEPS_SUBJECT;
}
