import { isUtf8 } from 'node:buffer';
import { messageOf } from '../../errors/input-error.js';
import { NOT_JSON } from './parse-json.js';

/** Why a complete value could not be parsed, as exactly as can be told. It starts on `firstLine`. */
export function findFault(bytes: Buffer, firstLine: number): string {
  // In some code pages the second byte of a character is a backslash.
  if (!isUtf8(bytes)) return `${NOT_JSON} and not UTF-8; save it as UTF-8`;
  const text = bytes.toString();
  const position = text.includes('\n') ? faultPosition(text) : undefined;
  if (position === undefined) return NOT_JSON;
  return `${NOT_JSON} (see line ${firstLine + text.slice(0, position).split('\n').length - 1})`;
}

function faultPosition(text: string): number | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    // V8 gives no position for a comma before the end of a list.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1] ?? /,\s*\n\s*\]/.exec(text)?.index;
    return position === undefined ? undefined : Number(position);
  }
}
