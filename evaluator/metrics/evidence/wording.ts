const MOST_QUOTED = 140;
const MOST_REASONING = 240;
const MOST_LISTED = 3;

/** Text from a trace or a dataset, in quotation marks, on one line and short enough for a sentence. */
export function quote(text: string): string {
  return `"${clip(text)}"`;
}

export function clip(text: string, most = MOST_QUOTED): string {
  const line = text
    .slice(0, 4 * most)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
  const fits = line.length <= most || [...line].length <= most;
  if (fits && text.length <= 4 * most) return line.replace(/[.。,;]$/, '');
  return `${[...line]
    .slice(0, most - 1)
    .join('')
    .replace(/ \S{0,15}$/, '')}…`;
}

/** `a`, `a and b`, `a, b and c`, `a, b, c and 2 more`. */
export function listed(items: string[]): string {
  const unique = [...new Set(items)];
  const shown =
    unique.length > MOST_LISTED ? [...unique.slice(0, MOST_LISTED), `${unique.length - MOST_LISTED} more`] : unique;
  return shown.length <= 1 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function asJson(value: unknown): string {
  return clip(JSON.stringify(value ?? null));
}

/** A score's explanation as the end of a sentence. */
export function because(score: { explanation: string } | undefined): string {
  const reason = clip(score?.explanation ?? '', MOST_REASONING);
  return reason && `: ${reason}`;
}
