import { chinese } from './chinese.js';
import { english } from './english.js';
import { german } from './german.js';
import { japanese } from './japanese.js';
import type { Language } from './language.js';
import { dutch, french, italian, portuguese, russian } from './other-european.js';
import { spanish } from './spanish.js';

/** A tie goes to the earlier one. */
export const languages: Language[] = [
  english,
  german,
  spanish,
  french,
  portuguese,
  italian,
  dutch,
  russian,
  chinese,
  japanese,
];
