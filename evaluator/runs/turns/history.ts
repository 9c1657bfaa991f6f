import { lastAsked } from '../content/requests.js';
import type { Message, Turn } from '../run.js';

/** Each run holds its own history, so a session of thousands of turns would otherwise grow with the square. */
export const MOST_TURNS = 100;

/** The earlier turns that an app sent along with the question. */
export function replayedTurns(conversation: Message[]): Turn[] {
  const turns: Turn[] = [];
  for (const { role, text, toolCalls } of conversation.slice(0, Math.max(lastAsked(conversation), 0))) {
    const open = turns.at(-1);
    if (role === 'user') turns.push({ question: text, answer: null });
    else if (role === 'assistant' && !toolCalls && open) open.answer = text;
  }
  return turns.filter(({ answer }) => answer !== null).slice(-MOST_TURNS);
}
