import { z } from 'zod';
import type { Material } from '../../judged/material.js';

/** The schema of a reply in free text. `read` gives what it says, or as a string what is wrong with it. */
export function freeTextReply<T extends object>(read: (text: string) => T | string): z.ZodType<T> {
  return z.string().transform((text, context) => {
    // A reasoning model's drafts are not its verdict.
    const reading = read(text.split('</think>').at(-1) ?? '');
    if (typeof reading !== 'string') return reading;
    context.addIssue({ code: 'custom', message: reading });
    return z.NEVER;
  });
}

/** The blocks whose labels start so, as one text: these models know one section for each thing. */
export function joined(material: Material, ...starts: string[]): string {
  const blocks = Object.entries(material).filter(([label]) => starts.some((start) => label.startsWith(start)));
  const labelled = ([label, text]: [string, string]): string => `${label.replaceAll('_', ' ')}: ${text}`;
  return blocks.length === 1 ? (blocks[0]?.[1] ?? '') : blocks.map(labelled).join('\n');
}
