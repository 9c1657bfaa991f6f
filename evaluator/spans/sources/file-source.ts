import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { InputError, messageOf } from '../../errors/input-error.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import type { SpanSource } from '../span-source.js';

/** Spans from files of OTLP JSON or JSON lines. `-` is standard input. */
export function fileSource(patterns: string[]): SpanSource {
  return {
    name: patterns.join(', '),
    async *read(context) {
      for (const path of patterns) {
        const content = await (path === '-' ? text(process.stdin) : readFile(path, 'utf8')).catch((error) => {
          throw new InputError(`Cannot read ${path}: ${messageOf(error)}`);
        });
        const lines = /^\s*\{\s*\n/.test(content) ? [content] : content.split('\n');
        for (const [index, line] of lines.entries()) {
          const skip = (reason: string): void => context.skip(`${path}:${index + 1}`, reason);
          try {
            if (line.trim() !== '') yield decodeOtlpJson(line, skip);
          } catch (error) {
            skip(messageOf(error));
          }
        }
      }
    },
  };
}
