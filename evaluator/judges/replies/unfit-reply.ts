import type { ZodError } from 'zod';

const ADVICE = 'If this is frequent, choose a more capable model.';

/** The judge replied, but not as asked, even when told what was wrong. */
export class UnfitReplyError extends Error {
  override readonly name = 'UnfitReplyError';

  constructor(
    problem: string,
    /** The JSON of each attempt that had any, first to last. Parts of it may be sound. */
    readonly attempts: unknown[],
  ) {
    super(`The judge's reply could not be used, even after a request to mend it: ${problem} ${ADVICE}`);
  }
}

const MOST_PROBLEMS = 8;
const MOST_SHOWN = 40;

/** For an error of a parse with `reportInput`. */
export function problemsIn(error: ZodError, within: string[] = []): string {
  const problems = error.issues.slice(0, MOST_PROBLEMS).map(({ path, input, message }) => {
    const place = [...within, ...path.map(String)].join('.') || 'the reply';
    if (input === undefined) return `${place} is missing`;
    const json = JSON.stringify(input);
    return `${place} is ${json.length > MOST_SHOWN ? `${json.slice(0, MOST_SHOWN)}…` : json} (${message})`;
  });
  return `${problems.join('; ')}.`;
}
