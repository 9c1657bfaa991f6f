import type { ZodType } from 'zod';
import type { Judge, JudgeQuestion } from './judge.js';
import { problemsIn, UnfitReplyError } from './replies/unfit-reply.js';

/** Gives the entry at a path of a reply, or throws what was wrong with that entry. */
export type Entries = <T>(path: string[], schema: ZodType<T>) => T;

/** Asks for several entries in one reply, so that a bad one spoils no other. */
export async function askEach(judge: Judge, question: JudgeQuestion<unknown>): Promise<Entries> {
  const attempts = await judge.ask(question).then(
    (reply) => [reply],
    (error: unknown) => {
      if (error instanceof UnfitReplyError && error.attempts.length > 0) return error.attempts;
      throw error;
    },
  );
  return (path, schema) => {
    let problem = '';
    for (const attempt of attempts.toReversed()) {
      const entry = path.reduce((outer, key) => Object(outer)[key], attempt);
      const result = schema.safeParse(entry, { reportInput: true });
      if (result.success) return result.data;
      problem ||= problemsIn(result.error, path);
    }
    throw new UnfitReplyError(problem, []);
  };
}
