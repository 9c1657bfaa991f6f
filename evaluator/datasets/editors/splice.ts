export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function spliced(text: string, splices: Splice[]): string {
  let result = '';
  let position = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(position, splice.start) + splice.text;
    position = splice.end;
  }
  return result + text.slice(position);
}

export function lineEndOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

export function withLinesAdded(text: string, lines: string[]): string {
  const lineEnd = lineEndOf(text);
  const open = text !== '' && !/[\r\n]/.test(text.slice(-1));
  return text + (open ? lineEnd : '') + lines.map((line) => line + lineEnd).join('');
}
