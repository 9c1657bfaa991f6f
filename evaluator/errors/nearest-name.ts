import { distance } from 'fastest-levenshtein';

/** The valid name that a mistyped one most likely meant, if any is close. */
export function nearestName(typed: string, valid: Iterable<string>): string | undefined {
  const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  let nearest: string | undefined;
  let least = Math.max(2, Math.ceil(typed.length / 2));
  for (const name of valid) {
    const edits = editsBetween(fold(typed), fold(name));
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}

/** Two letters that changed places are one slip, where Levenshtein counts two: too many for a short name. */
function editsBetween(typed: string, name: string): number {
  const at = typed.split('').findIndex((letter, index) => letter !== name[index]);
  const isSwap = at >= 0 && typed[at] === name[at + 1] && typed[at + 1] === name[at];
  return isSwap ? 1 + distance(typed.slice(at + 2), name.slice(at + 2)) : distance(typed, name);
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(typed: string, valid: Iterable<string>): string {
  const nearest = nearestName(typed, valid);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
