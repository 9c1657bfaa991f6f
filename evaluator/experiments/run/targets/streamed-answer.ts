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
const LONGER_THAN_A_TOKEN = 20;

export async function streamedAnswer(
  pieces: AsyncIterable<Piece> | Piece[],
  { answer: path, event: wanted }: TargetSettings,
): Promise<Reply> {
  const texts: string[] = [];
  for await (const { event = 'message', value } of pieces) {
    // Some streams name their events, and others give the data a type.
    const kinds = [event, valueAt(value, 'type')].filter((kind) => typeof kind === 'string');
    const failure = valueAt(value, 'error') || (kinds.includes('error') && (value || 'no reason given'));
    if (failure) throw new Error(`The stream reported an error: ${shown(failure)}`);
    if (wanted === undefined ? kinds.some((kind) => ASIDE.test(kind)) : !kinds.includes(wanted)) continue;
    const text = path === undefined ? usualAnswer(value) : valueAt(value, path);
    if (typeof text !== 'string' || (kinds.some((kind) => CLOSING.test(kind)) && wholeOf(texts)?.endsWith(text)))
      continue;
    texts.push(text);
  }
  const answer = wholeOf(texts);
  if (answer === undefined && (path ?? wanted) !== undefined) {
    const event = wanted === undefined ? 'event' : `"${wanted}" event (target.event)`;
    throw new Error(`No ${event} of the stream has text${path === undefined ? '' : ` at "${path}" (target.answer)`}.`);
  }
  return path === undefined ? { answer, isGuess: true } : { answer };
}

/** Most streams send each new piece, but some send all the text so far each time. */
function wholeOf(texts: string[]): string | undefined {
  const said = texts.filter(Boolean);
  const restates = said.every((text, index) => text.startsWith(said[index - 1] ?? ''));
  // Two short pieces, such as "1" and "10", can look so by chance.
  const isSure = restates && (new Set(said).size > 2 || (said[0]?.length ?? 0) >= LONGER_THAN_A_TOKEN);
  return isSure || texts.length === 0 ? said.at(-1) : said.join('');
}

const shown = (value: unknown): string => oneLine(typeof value === 'string' ? value : JSON.stringify(value), 200);
