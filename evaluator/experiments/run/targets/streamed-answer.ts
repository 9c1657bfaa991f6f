import { oneLine } from '../../../results/wording.js';
import type { TargetSettings } from '../run-settings.js';
import { usualAnswer, valueAt } from './answer-in.js';
import type { Reply } from './target.js';

/** One event or line of a stream, with its data parsed. */
export interface Piece {
  event?: string;
  value: unknown;
}

/** The kinds of event whose text is not for the user. */
const ASIDE = /reason|think|thought|tool|function|status|progress/i;
/** The kinds of event in which a stream may say its text again. */
const CLOSING = /done|complet|final|finish|end|stop/i;

export async function streamedAnswer(
  pieces: AsyncIterable<Piece> | Piece[],
  { answer: path, event: wanted }: TargetSettings,
): Promise<Reply> {
  let answer: string | undefined;
  for await (const { event = 'message', value } of pieces) {
    // Some streams name their events, and others give the data a type.
    const kinds = [event, valueAt(value, 'type')].filter((kind) => typeof kind === 'string');
    const failure = valueAt(value, 'error') || (kinds.includes('error') && (value || 'no reason given'));
    if (failure) throw new Error(`The stream reported an error: ${shown(failure)}`);
    if (wanted === undefined ? kinds.some((kind) => ASIDE.test(kind)) : !kinds.includes(wanted)) continue;
    const text = path === undefined ? usualAnswer(value) : valueAt(value, path);
    if (typeof text !== 'string' || (answer?.endsWith(text) && kinds.some((kind) => CLOSING.test(kind)))) continue;
    answer = (answer ?? '') + text;
  }
  if (answer === undefined && (path ?? wanted) !== undefined) {
    const event = wanted === undefined ? 'event' : `"${wanted}" event (target.event)`;
    throw new Error(`No ${event} of the stream has text${path === undefined ? '' : ` at "${path}" (target.answer)`}.`);
  }
  return path === undefined ? { answer, isGuess: true } : { answer };
}

const shown = (value: unknown): string => oneLine(typeof value === 'string' ? value : JSON.stringify(value), 200);
