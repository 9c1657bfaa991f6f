const STOP_WORDS = new Set(
  `a an the and or but if of to in on at by for with from as is are was were be been being it its this that these those
  i you he she we they them their your our my his her do does did have has had will would can could may might should must
  there which who what when where how why also so than then s`.split(/\s+/),
);

export function isStopWord(word: string): boolean {
  return STOP_WORDS.has(word);
}
