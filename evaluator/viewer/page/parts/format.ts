import { count, thousands } from '../../../results/wording.js';
import type { Usage } from '../../../runs/run.js';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const timeOf = (iso: string): string => (Number.isNaN(Date.parse(iso)) ? iso : TIME.format(new Date(iso)));

/** A share as a CSS length. */
export const along = (share: number): string => `${Math.max(0, Math.min(1, share || 0)) * 100}%`;

export function tokensOf(usage: Usage | undefined): string | undefined {
  if (!usage || usage.inputTokens + usage.outputTokens === 0) return undefined;
  return `${count(usage.inputTokens, 'token')} in, ${thousands(usage.outputTokens)} out`;
}

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

export const pairsOf = (record: object): string[] =>
  Object.entries(record).map(([key, value]) => (value === '' ? key : `${key}: ${value}`));

/** For records whose keys come from users, such as `constructor`. */
export const own = <T>(record: Record<string, T> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;
