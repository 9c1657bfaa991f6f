import picocolors from 'picocolors';
import type { Screen } from '../reports/terminal/layout.js';
import { oneLine } from '../results/wording.js';

const WIDEST = 120;
const CLEAR_LINE = '\r\u001b[2K';

let statusShown = false;

export const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY === true && process.env.TERM !== 'dumb';

export function screenOf(stream: NodeJS.WriteStream): Screen {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const colour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal(stream));
  return { width: Math.min(WIDEST, stream.columns || 100), colour };
}

/** A line on standard error that the next message replaces. Only for a terminal. */
export function showStatus(text: string): void {
  process.stderr.write(CLEAR_LINE + text.slice(0, screenOf(process.stderr).width - 1));
  statusShown = true;
}

function clearStatus(): void {
  if (statusShown) process.stderr.write(CLEAR_LINE);
  statusShown = false;
}

/** Messages quote traces, so they are stripped of whatever could drive the terminal. */
function write(prefix: string, message: string): void {
  clearStatus();
  const lines = message.split('\n').map((line) => (/^ */.exec(line)?.[0] ?? '') + oneLine(line));
  process.stderr.write(`${prefix}${lines.join('\n')}\n`);
}

const colours = picocolors.createColors(screenOf(process.stderr).colour);

export const say = (message: string): void => write('', message);
export const warn = (message: string): void => write(`${colours.yellow('warning:')} `, message);
export const complain = (message: string): void => write(`${colours.red('error:')} `, message);

/** The command's result, on standard output. */
export function print(text: string): void {
  clearStatus();
  process.stdout.write(text);
}

export const printJson = (value: unknown): void => print(`${JSON.stringify(value, null, 2)}\n`);
