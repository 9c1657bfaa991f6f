import type { Passage } from './passages.js';

/** `guide.md#2` and `guide.md::2` are chunks of `guide.md`. */
export const withoutChunk = (name: string): string => name.replace(/(?:#|::)[^#:/]{1,40}$/, '');

/** Whether a passage is the document that a case names, or a chunk of it (`guide.md#2`), in whatever folder. */
export function isDocument(passage: Passage, documentId: string): boolean {
  return [passage.id, passage.name].some((name) => {
    if (name === undefined) return false;
    const whole = withoutChunk(name);
    return name === documentId || whole === documentId || whole.replaceAll('\\', '/').endsWith(`/${documentId}`);
  });
}
