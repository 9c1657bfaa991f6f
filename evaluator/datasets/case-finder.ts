import type { Run } from '../runs/run.js';
import type { Case } from './case.js';
import { sharedId } from './case-ids.js';
import { conversationKey, looseKey } from './question-key.js';

/** Given what cases are known by, finds those with a key, in the dataset's order. */
export type CaseIndex = (keyOfCase: (testCase: Case) => string | undefined) => (key: string) => Case[] | undefined;

/**
 * Finds a run's case by its `otel_eval.case.id`, then its session id, then the text of its question.
 * Given all the runs of the session too, it can tell a greeting from the turn that the case is about.
 */
export function caseFinder(cases: Case[] | CaseIndex): (run: Run, session?: readonly Run[]) => Case | undefined {
  const indexBy: CaseIndex = Array.isArray(cases) ? (keyOfCase) => lookup(cases, keyOfCase) : cases;
  const withId = indexBy((testCase) => testCase.id);
  const withSharedId = indexBy((testCase) => sharedId(testCase.id));
  const inSession = indexBy((testCase) => testCase.sessionId);
  const byText = textFinder(indexBy);

  const byId = (run: Run, session: readonly Run[] | undefined): Case | undefined => {
    if (run.caseId === undefined) return undefined;
    const named = withSharedId(run.caseId) ?? withId(run.caseId);
    const [first] = named ?? [];
    if (!named || !first) return undefined;
    const asked = askedBy(run, named);
    if (asked) return asked;
    // The attribute is often on every turn of a conversation, while the reference is for one of them.
    if (first.earlierTurns?.slice(run.history.length).some((turn) => looseKey(turn) === keyOf(run))) return undefined;
    if (run.history.length < dueTurn(first, session)) return undefined;
    return turnsAsking(first, run, session).some((turn) => turn.caseId === run.caseId) ? undefined : first;
  };

  const bySession = (run: Run, session: readonly Run[] | undefined): Case | undefined => {
    const named = inSession(run.sessionId);
    if (!named) return undefined;
    const asked = askedBy(run, named);
    if (asked) return asked;
    // The trace words the question differently, or lacks it: the order of the turns decides.
    const inTurn = named.length === 1 ? named[0] : named[run.history.length];
    if (!inTurn || turnsAsking(inTurn, run, session).length > 0) return undefined;
    return named.length > 1 || run.history.length === dueTurn(inTurn, session) ? inTurn : undefined;
  };

  return (run, session) => byId(run, session) ?? bySession(run, session) ?? byText(run);
}

function textFinder(indexBy: CaseIndex): (run: Run) => Case | undefined {
  const asking = indexBy((testCase) => looseKey(testCase.question));
  const exactly = memoised((rivals: Case[]) => ({
    find: lookup(rivals, conversationKey),
    depths: [...new Set(rivals.map((rival) => rival.earlierTurns?.length ?? 0))].sort((a, b) => b - a),
    plain: rivals.find((rival) => !rival.earlierTurns),
  }));
  return (run) => {
    const rivals = run.question ? asking(keyOf(run)) : undefined;
    if (!rivals || !run.question) return undefined;
    if (rivals.length === 1 && !rivals[0]?.earlierTurns) return rivals[0];
    const { find, depths, plain } = exactly(rivals);
    for (const depth of depths) {
      if (depth > run.history.length) continue;
      const earlierTurns = run.history.slice(run.history.length - depth).map((turn) => turn.question ?? '');
      const found = find(conversationKey({ earlierTurns, question: run.question }));
      if (found) return found.find((testCase) => testCase.sessionId === undefined) ?? found[0];
    }
    // An app that records no session id leaves every turn without a history.
    const [only] = rivals;
    const opensWithIt = only?.earlierTurns?.some((turn) => looseKey(turn) === keyOf(run));
    return plain ?? (rivals.length === 1 && run.history.length === 0 && !opensWithIt ? only : undefined);
  };
}

/** Which of an id's or a session's cases the run asks. The second asking of a question gets its second case. */
function askedBy(run: Run, named: Case[]): Case | undefined {
  const key = keyOf(run);
  const same = named.length === 1 ? named.filter((only) => looseKey(only.question) === key) : byQuestion(named)(key);
  if (!same?.length) return undefined;
  const repeats = same.length === 1 ? 0 : run.history.filter((turn) => keyOf(turn) === key).length;
  const asked = same[Math.min(repeats, same.length - 1)];
  const stillToCome = asked?.earlierTurns?.slice(run.history.length) ?? [];
  return stillToCome.some((turn) => looseKey(turn) === key) ? undefined : asked;
}

/** The turn of the session, from 0, at which the case's question is to be expected. */
function dueTurn(testCase: Case, session: readonly Run[] | undefined): number {
  const earlier = testCase.earlierTurns?.length ?? 0;
  return session ? Math.min(earlier, session.length - 1) : earlier;
}

type AnyTurn = Pick<Run, 'question' | 'caseId'>;

function turnsAsking(testCase: Case, run: Run, session: readonly Run[] | undefined): AnyTurn[] {
  const key = looseKey(testCase.question);
  if (session) return (session.length > 1 && byAsked(session)(key)) || [];
  return run.history.filter((turn) => keyOf(turn) === key).map((turn) => ({ ...turn, caseId: run.caseId }));
}

const keyOf = memoised((turn: AnyTurn) => looseKey(turn.question ?? ''));
const byQuestion = memoised((cases: Case[]) => lookup(cases, (testCase) => looseKey(testCase.question)));
const byAsked = memoised((session: readonly Run[]) => lookup(session, keyOf));

function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/** An index that is built at its first use, since most scorings need only one of them. */
function lookup<T>(items: readonly T[], keyOfItem: (item: T) => string | undefined): (key: string) => T[] | undefined {
  let index: Map<string, T[]> | undefined;
  return (wanted) => {
    if (!index) {
      index = new Map();
      for (const item of items) {
        const key = keyOfItem(item);
        if (key === undefined) continue;
        const group = index.get(key);
        if (group) group.push(item);
        else index.set(key, [item]);
      }
    }
    return index.get(wanted);
  };
}
