import { oneLine } from '../results/wording.js';

/** Text from a trace, made inert for Markdown: it can start no link, image, tag, block or table cell. */
export function markdownText(text: string, mostCharacters?: number): string {
  return oneLine(text, mostCharacters).replace(/[\\`*[\]<>|]|^[#+-]/g, '\\$&');
}
