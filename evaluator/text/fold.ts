/** ASCII, and the commonest symbols that folding leaves alone. */
const PLAIN = /^[\t\n\r -~£€°–—“”•]*$/;
const ACCENTS = /[\u0300-\u036f\u00ad]/g;
const LETTERS: Record<string, string> = { ß: 'ss', ø: 'o', ł: 'l', æ: 'ae', œ: 'oe', ı: 'i', ς: 'σ', '’': "'" };

/** Lower case, without accents or width variants: the form in which words are compared. */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[ßøłæœıς’]/g, (letter) => LETTERS[letter] ?? letter)
    .normalize('NFC');
}
