import { distance } from 'fastest-levenshtein';

/** The valid name that a mistyped one most likely meant, if any is close. */
export function nearestName(typed: string, valid: Iterable<string>): string | undefined {
  const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  let nearest: string | undefined;
  let least = Math.max(2, Math.ceil(typed.length / 2));
  for (const name of valid) {
    const edits = distance(fold(typed), fold(name));
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(typed: string, valid: Iterable<string>): string {
  const nearest = nearestName(typed, valid);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
