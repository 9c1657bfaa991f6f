import { createHash } from 'node:crypto';

/** By the session id alone: every scoring picks the same sessions, and a larger share holds all of a smaller one. */
export function isSampled(sessionId: string, share: number | undefined): boolean {
  if (share === undefined || share >= 1) return true;
  return createHash('sha256').update(sessionId).digest().readUIntBE(0, 6) / 2 ** 48 < share;
}
