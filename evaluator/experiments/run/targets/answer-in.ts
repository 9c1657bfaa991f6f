import { oneLine } from '../../../results/wording.js';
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
  if (path === undefined) return { answer: usualAnswer(value), isGuess: true };
  const found = valueAt(value, path);
  if (found !== undefined && found !== null)
    return { answer: typeof found === 'string' ? found : JSON.stringify(found) };
  throw new Error(
    `The reply has nothing at "${path}", which target.answer names: ${oneLine(JSON.stringify(value) ?? '', 200)}`,
  );
}
