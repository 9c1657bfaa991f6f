/** How a span or log record begins when JavaScript's console exporters print it, which they do with `console.dir`. */
export const isInspected = (head: Buffer): boolean =>
  head[1] !== 0x22 && /^\{\r?\n {2}(?:resource|traceId): /.test(head.toString('latin1', 0, 16));

const TOKEN = new RegExp(
  [
    /(?<quote>['"`])/,
    /(?<nothing>\[(?:Object|Array|Circular|Getter)[^\]\n]{0,20}\](?! \{)|\.\.\. \d+ more items?|<\d+ empty items?>|undefined\b(?!:))/,
    /(?<key>[A-Za-z_$][\w$]{0,200}(?=:))/,
    /(?<noise>\[Object: null prototype\]|[A-Za-z_]\w{0,200}(?:\(\d+\))? (?=[{[])|\.\.\. \d+ more characters?)/,
    /(?<arrow> => )/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** What Node's `util.inspect` prints for plain data, as JSON text. What it left out becomes null. */
export function inspectedToJson(text: string): string {
  let json = '';
  let copied = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { quote, nothing, key, arrow } = match.groups ?? {};
    json += text.slice(copied, match.index);
    if (quote) {
      const { value, end } = readString(text, match.index);
      json += JSON.stringify(value);
      TOKEN.lastIndex = end;
    } else if (nothing) json += 'null';
    else if (key) json += `"${key}"`;
    else if (arrow) json += ':';
    copied = TOKEN.lastIndex;
  }
  return json + text.slice(copied);
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', v: '\v' };

/** A string of several lines is printed as one literal for each, joined by `+`. */
function readString(text: string, from: number): { value: string; end: number } {
  const joint = / \+\r?\n +(?=['"`])/y;
  let value = '';
  for (let start = from; ; start = joint.lastIndex) {
    let end = start + 1;
    while (end < text.length && text[end] !== text[start]) end += text[end] === '\\' ? 2 : 1;
    value += text
      .slice(start + 1, end)
      .replace(/\\(?:x([\dA-F]{2})|u([\dA-F]{4})|(.))/gi, (_, byte, unit, letter) =>
        letter === undefined ? String.fromCharCode(Number.parseInt(byte ?? unit, 16)) : (ESCAPES[letter] ?? letter),
      );
    joint.lastIndex = end + 1;
    if (!joint.test(text)) return { value, end: end + 1 };
  }
}
