import { warnOnce } from './never-throw.js';

/** Written out as keys, so that a new option does not compile until it is listed. */
export type OptionNames<Options> = Record<keyof Options, true>;

/** In JavaScript nothing else notices a misspelt option, and one that was meant to keep content out would let it in. */
export function warnOfUnknownOptions(owner: string, options: object, names: Record<string, true>): void {
  for (const key of Object.keys(options)) {
    if (Object.hasOwn(names, key)) continue;
    warnOnce(`${owner} has no option "${key}", and ignores it. It takes: ${Object.keys(names).join(', ')}.`);
  }
}
