import { listed, quote } from '../evidence/wording.js';

const MOST_QUOTED = 3;

/** The first few in quotation marks, and how many more there are. */
export function quoteAll(texts: string[]): string {
  return listed([...new Set(texts)].map((text, index) => (index < MOST_QUOTED ? quote(text) : text)));
}
