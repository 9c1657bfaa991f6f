/**
 * Quotes the cells that merely begin with a quotation, such as `"Remote" means what?`, which a CSV parser refuses.
 * A quote that is never closed stays an error, except between tabs, where many programs use no quoting at all.
 */
export function withQuotesMended(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const ends = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}\\r\\n`;
  const spaces = `[^\\S${ends}]*`;
  const wellQuoted = `"[^"]*(?:""[^"]*)*"${spaces}(?![^${ends}])`;
  const cellWithOpeningQuote = new RegExp(`(?<![^${ends}])${spaces}(?:${wellQuoted}|("[^${ends}]*))`, 'g');
  return text.replace(cellWithOpeningQuote, (cell, stray: string | undefined) => {
    const mend = stray !== undefined && (delimiter === '\t' || stray.split('"').length % 2 === 1);
    return mend ? `"${stray.replaceAll('"', '""')}"` : cell;
  });
}
