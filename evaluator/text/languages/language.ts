/**
 * What is known of one language. A list is separated by white space, and `_` joins the words of a phrase. In a list
 * of groups, a comma or a line ends a group. A language that is not listed is still read: its words all count alike.
 */
export interface Language {
  name: string;
  /** Words that say nothing alone. Also phrases that only look like a negation or a number. */
  functionWords: string;
  /** Words so general that a paraphrase swaps them freely. */
  generalWords?: string;
  negations: string;
  /** Words that can turn a negation round: "not after May" agrees with "only until May". */
  qualifiers?: string;
  /** Words that join the parts of a list or of a two-part statement. */
  and: string;
  /** Words that set one statement against another. */
  but: string;
  /** Other words that open a clause. */
  links?: string;
  yes: string;
  no: string;
  /** `word=value`. A value that starts with `x` multiplies the number before it. */
  numbers?: string;
  /** For a language that writes a number as one long word. */
  compoundNumber?(word: string, simple: (word: string) => number | undefined): number | undefined;
  decimalComma?: boolean;
  /** Capital letters do not mark names. */
  capitalisesNouns?: boolean;
  /** The negation follows what it denies. */
  negatesBackwards?: boolean;
  /** Groups, each a name from units.ts and then its spellings. */
  units?: string;
  /** Twelve groups, and seven from Monday. */
  months?: string;
  weekdays?: string;
  /** Groups of words that stand for each other. */
  synonyms?: string;
  /** A line holds groups that exclude each other. */
  contrasts?: string;
  /** A line holds a group, a comma, and the words that deny it. The first line is about permission. */
  denials?: string;
  /** The endings of inflected words. English has a stemmer instead. */
  endings?: RegExp;
  /** Its words that are English words or names too, and so do not show which language a text is in. */
  lookalikes?: string;
}
