import { InputError } from '../../errors/input-error.js';

const LIST_START = /^CUSTOM_POLICIES\b[^=\n]*=\s*[[(]/m;
/** Space, a comment, punctuation, or a string literal with its prefix. */
const TOKEN =
  /\s+|#.*|[,()\]]|([ruf]{0,2})("""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\[\s\S]|[^\\"\n])*"|'(?:\\[\s\S]|[^\\'\n])*')/iy;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\n': '', '\\': '\\', '"': '"', "'": "'" };

/** The strings of the list `CUSTOM_POLICIES`, read without running the file. */
export function pythonPolicies(source: string, path: string): string[] {
  const text = source.replace(/\r\n/g, '\n');
  const start = LIST_START.exec(text);
  if (!start) return /^CUSTOM_POLICIES\b/m.test(text) ? refuse(text, text.search(/^CUSTOM_POLICIES\b/m), path) : [];
  const policies = [''];
  let depth = 1;
  TOKEN.lastIndex = start.index + start[0].length;
  while (depth > 0) {
    const at = TOKEN.lastIndex;
    const [token, prefix = '', literal] = TOKEN.exec(text) ?? refuse(text, at, path);
    if (literal !== undefined && /f/i.test(prefix) && literal.includes('{')) refuse(text, at, path);
    if (literal !== undefined) policies.push((policies.pop() ?? '') + stringOf(literal, /r/i.test(prefix)));
    else if (token === ',') policies.push('');
    else if (token === '(') depth++;
    else if (token === ')' || token === ']') depth--;
  }
  const addition = /^[ \t]*\+|^[ \t]*CUSTOM_POLICIES\s*(?:\+?=|\.)/m.exec(text.slice(TOKEN.lastIndex));
  if (addition && (addition.index === 0 || addition[0].includes('CUSTOM')))
    refuse(text, TOKEN.lastIndex + addition.index, path);
  return policies.map((policy) => policy.trim()).filter(Boolean);
}

function stringOf(literal: string, isRaw: boolean): string {
  const quote = /^("""|''')/.test(literal) ? 3 : 1;
  const body = literal.slice(quote, -quote);
  if (isRaw) return body;
  return body.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[\s\S])/g, (sequence, code: string) =>
    code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? sequence),
  );
}

function refuse(text: string, at: number, path: string): never {
  throw new InputError(
    `${path}:${text.slice(0, at).split('\n').length}: CUSTOM_POLICIES is more than a list of plain strings, and ` +
      'otel-eval does not run the file. Write each policy out in full.',
  );
}
