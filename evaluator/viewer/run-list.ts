import { type Ranked, standingOf, worstFirst } from '../reports/html/severity.js';
import type { RunResult } from '../results/run-result.js';
import { oneLine } from '../results/wording.js';
import type { Turn } from '../runs/run.js';

export const PAGE_SIZE = 50;
const SHOWN_CHARACTERS = 200;
const SHOWN_TURNS = 3;
const SEARCHED_CHARACTERS = 4000;

export type ListedRun = Omit<RunResult, 'steps' | 'facts'>;

/** What the list shows of a run. */
export interface RunRow
  extends Ranked,
    Pick<RunResult, 'status' | 'question' | 'answer' | 'durationMs' | 'startedAt' | 'tags' | 'parameters'> {
  cause: Pick<NonNullable<RunResult['rootCause']>, 'step' | 'fault'> | null;
  scores: Pick<RunResult['scores'][number], 'metric' | 'value' | 'passed'>[];
}

/** The names are those of the page's address. `tag` and `parameter` are `KEY=VALUE`. */
const QUERY_KEYS = ['search', 'status', 'cause', 'fault', 'tag', 'parameter', 'sort'] as const;
export type RunQuery = Partial<Record<(typeof QUERY_KEYS)[number], string>>;

export interface RunPage {
  rows: RunRow[];
  total: number;
  /** From 1. */
  page: number;
}

/** Where a run stands among those that a query finds. */
export interface RunPlace {
  /** From 1; 0 if the query does not find it. */
  position: number;
  total: number;
  previous?: string;
  next?: string;
  /** The last few turns of its conversation before it. */
  earlier: Turn[];
}

export function queryOf(parameters: URLSearchParams): RunQuery {
  return Object.fromEntries(QUERY_KEYS.flatMap((key) => (parameters.get(key) ? [[key, parameters.get(key)]] : [])));
}

interface Entry extends RunRow, Pick<RunResult, 'sessionId' | 'turn' | 'history'> {
  text: string;
}

/** Searches, filters and sorts runs: in the page for a report, and in the server for the viewer. */
export class RunList {
  readonly #entries: Entry[] = [];
  #last: { key: string; found: Entry[] } | undefined;

  add(run: ListedRun): void {
    const { runId, status, question, answer, durationMs, startedAt, tags, parameters, rootCause } = run;
    const ids = [runId, run.sessionId, run.caseId, ...run.traceIds];
    const searched = [question, answer, rootCause?.explanation, ...ids, ...Object.entries(tags).flat()];
    this.#entries.push({
      runId,
      sessionId: run.sessionId,
      turn: run.turn,
      status,
      durationMs,
      startedAt,
      tags,
      parameters,
      standing: standingOf(run),
      ...shownTurn(run),
      history: run.history?.slice(-SHOWN_TURNS).map(shownTurn),
      cause: rootCause && { step: rootCause.step, fault: rootCause.fault },
      scores: run.scores.map(({ metric, value, passed }) => ({ metric, value, passed })),
      text: searched
        .map((text) => text?.slice(0, SEARCHED_CHARACTERS))
        .join('\n')
        .toLowerCase(),
    });
    this.#last = undefined;
  }

  find(query: RunQuery): readonly RunRow[] {
    return this.#find(query);
  }

  page(query: RunQuery, wanted: number): RunPage {
    const found = this.#find(query);
    const page = Math.max(1, Math.min(Math.floor(wanted) || 1, Math.ceil(found.length / PAGE_SIZE)));
    const rows = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ text: _, history: __, ...row }) => row);
    return { rows, total: found.length, page };
  }

  placeOf(runId: string, query: RunQuery): RunPlace {
    const found = this.#find(query);
    const at = found.findIndex((row) => row.runId === runId);
    const [previous, next] = at < 0 ? [] : [found[at - 1]?.runId, found[at + 1]?.runId];
    const turns = this.#turnsUpTo(runId);
    const earlier = [...(turns[0]?.history ?? []), ...turns.slice(0, -1)]
      .slice(-SHOWN_TURNS)
      .map(({ question, answer }) => ({ question, answer }));
    return { position: at + 1, total: found.length, previous, next, earlier };
  }

  /** The runs of its session, oldest first, that end with this one. */
  turnsUpTo(runId: string): readonly RunRow[] {
    return this.#turnsUpTo(runId);
  }

  #turnsUpTo(runId: string): Entry[] {
    const run = this.#entries.find((entry) => entry.runId === runId);
    if (!run) return [];
    const earlier =
      run.turn === 1
        ? []
        : this.#entries.filter(({ sessionId, turn }) => sessionId === run.sessionId && turn < run.turn);
    return [...earlier.sort((a, b) => a.turn - b.turn), run];
  }

  #find(query: RunQuery): Entry[] {
    const key = JSON.stringify(QUERY_KEYS.map((name) => query[name]));
    if (this.#last?.key !== key) this.#last = { key, found: sorted(this.#entries.filter(matcher(query)), query.sort) };
    return this.#last.found;
  }
}

function shownTurn({ question, answer }: Turn): Turn {
  const shown = (text: string | null): string | null =>
    text && oneLine(text.slice(0, SEARCHED_CHARACTERS), SHOWN_CHARACTERS);
  return { question: shown(question), answer: shown(answer) };
}

function matcher({ search = '', status, cause, fault, tag, parameter }: RunQuery): (entry: Entry) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (record: object, pair: string | undefined): boolean =>
    !pair || Object.entries(record).some(([key, value]) => `${key}=${value}` === pair);
  return (entry) =>
    (!status || entry.status === status) &&
    (!cause || entry.cause?.step === cause) &&
    (!fault || entry.cause?.fault === fault) &&
    has(entry.tags, tag) &&
    has(entry.parameters, parameter) &&
    words.every((word) => entry.text.includes(word));
}

/** `sort` is a key below or `score:METRIC`, after a `-` for the reverse. Runs that lack the value come last. */
function sorted(entries: Entry[], sort = 'worst'): Entry[] {
  const [sign, name] = sort.startsWith('-') ? [-1, sort.slice(1)] : [1, sort];
  const keyOf = (row: RunRow): number | null | undefined => {
    if (name === 'duration') return row.durationMs;
    if (name === 'time') return Date.parse(row.startedAt);
    if (name === 'shuffled') return scrambled(row.runId);
    return name.startsWith('score:') ? row.scores.find(({ metric }) => metric === name.slice(6))?.value : row.standing;
  };
  return entries
    .map((entry) => ({ entry, key: sign * (keyOf(entry) ?? sign * Number.MAX_VALUE) }))
    .sort((a, b) => a.key - b.key || worstFirst(a.entry, b.entry))
    .map(({ entry }) => entry);
}

/** An order that is always the same, and says nothing of the scores. */
function scrambled(id: string): number {
  let hash = 0;
  for (let at = 0; at < id.length; at++) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
