import { oneLine } from '../../../results/wording.js';
import { finalReply, repliesOf } from '../../../runs/content/replies.js';
import type { Value } from '../../../runs/content/values.js';
import type { Reply } from './target.js';

/** Where apps usually put the answer, the surest first. */
const USUAL_PATHS = [
  'answer',
  'final_answer',
  'choices.0.message.content',
  'choices.0.delta.content',
  'delta.text',
  'delta',
  'token',
  'response',
  'reply',
  'output_text',
  'output',
  'result',
  'text',
  'content',
  'message.content',
  'message',
];
const WRAPPERS = ['', 'data.', 'result.', 'response.', 'output.'];

/** `choices[0].message.content`, `choices.0.message.content` or `messages.-1.content`. */
export function valueAt(value: unknown, path: string): unknown {
  return (path.replace(/^\$/, '').match(/[^.[\]]+/g) ?? []).reduce<unknown>((within, key) => {
    if (Array.isArray(within)) return /^-?\d+$/.test(key) ? within.at(Number(key)) : undefined;
    return typeof within === 'object' && within !== null ? new Map(Object.entries(within)).get(key) : undefined;
  }, value);
}

export function usualAnswer(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  for (const wrapper of WRAPPERS) {
    for (const path of USUAL_PATHS) {
      const found = valueAt(value, wrapper + path);
      if (typeof found === 'string') return found;
    }
  }
  return undefined;
}

export function answerIn(value: unknown, path: string | undefined): Reply {
  if (path === undefined) return guessedAnswer(value);
  const found = valueAt(value, path);
  if (typeof found === 'string') return { answer: found };
  if (found !== undefined && found !== null) return { answer: textOfBlocks(found) ?? JSON.stringify(found) };
  throw new Error(
    `The reply has nothing at "${path}", which target.answer names: ${oneLine(JSON.stringify(value) ?? '', 200)}`,
  );
}

function guessedAnswer(value: unknown): Reply {
  const answer = usualAnswer(value) ?? finalReply(repliesOf(value as Value) ?? [])?.text;
  const failure = valueAt(value, 'error');
  // Beside an error, a message tells of that error.
  if (failure && (!answer || answer === valueAt(value, 'message'))) {
    throw new Error(`The reply reports an error: ${oneLine(JSON.stringify(value), 200)}`);
  }
  return { answer, isGuess: true };
}

/** A message's content may be a list of blocks. */
function textOfBlocks(content: unknown): string | undefined {
  const blocks = Array.isArray(content) ? content.filter((block) => valueAt(block, 'type') === 'text') : [];
  return blocks.length > 0 ? blocks.map((block) => valueAt(block, 'text')).join('') : undefined;
}
