import type { Run, Step } from '../../runs/run.js';

const CONTEXT_LABEL = /\b(?:context|documents?|passages?|sources?|excerpts?|knowledge|results)\s{0,3}[:>]/i;
const LEAST_UNLABELLED_LENGTH = 400;

/** What a step's prompt and tool results hold beyond the question. */
export function promptContext(step: Step, run: Run): string[] {
  const messages = step.messages ?? (step.input ? [{ role: 'user', text: step.input }] : []);
  return messages.flatMap(({ role, text }) => {
    if (role === 'assistant') return [];
    if (role === 'tool') return text ? [text] : [];
    const rest = (run.question ? text.replace(run.question, '') : text).trim();
    return CONTEXT_LABEL.test(rest) || (role !== 'system' && rest.length >= LEAST_UNLABELLED_LENGTH) ? [rest] : [];
  });
}
