const LONGEST_QUOTE = 160;

/** On one line, and no longer than an explanation can bear. */
export function quoted(text: string): string {
  const line = text
    .slice(0, LONGEST_QUOTE * 4)
    .trim()
    .replace(/\s+/g, ' ');
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, '')}…` : line}"`;
}

/** The first few, and how many more there are. */
export function listed(texts: string[], most: number): string {
  const more = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).map(quoted).join(', ') + more;
}
