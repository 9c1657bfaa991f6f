import { bar } from '../reports/terminal/layout.js';
import { thousands } from '../results/wording.js';
import { isTerminal, say, showStatus } from './terminal.js';

const REDRAW_MS = 100;
const PLAIN_LINE_MS = 5000;
const FIRST_PLAIN_LINE_MS = 1000;

export type ShowProgress = (activity: string, done: number, total?: number) => void;

/** A bar on a terminal, and a plain line now and then in a log. Work that is over at once shows neither. */
export function progressDisplay(): ShowProgress {
  const onTerminal = isTerminal(process.stderr);
  let dueAt = performance.now() + (onTerminal ? REDRAW_MS : FIRST_PLAIN_LINE_MS);
  return (activity, done, total) => {
    if (performance.now() < dueAt) return;
    dueAt = performance.now() + (onTerminal ? REDRAW_MS : PLAIN_LINE_MS);
    const amount = total === undefined ? thousands(done) : `${thousands(done)}/${thousands(total)}`;
    if (!onTerminal) say(`${activity}: ${amount}`);
    else showStatus(`${activity} ${total === undefined ? '' : `${bar(done / total, 24).join('')} `}${amount}`);
  };
}
