import { InputError } from '../../errors/input-error.js';
import { utf16Of } from '../../spans/bytes/utf16.js';

/** The text of a file that a person wrote, in UTF-8 or UTF-16. A code page is not guessed: a policy's £ could become Ł. */
export function textOf(bytes: Buffer, path: string): string {
  const text = new TextDecoder(utf16Of(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  const bad = text.search(/[\0\ufffd]/);
  if (bad === -1) return text;
  const line = text.slice(0, bad).split('\n').length;
  throw new InputError(`${path}:${line}: this line is not UTF-8 text. Save the file as UTF-8.`);
}
