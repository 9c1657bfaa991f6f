import { join } from 'node:path';
import { score } from 'otel-eval';
import { scratchFolder } from '../support/command.js';
import { jsonLines, LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';

const questionOf = (index: number) => `What does late book number ${index} cost?`;

export const casesFor = (length: number) =>
  Array.from({ length }, (_, index) => ({
    id: `c${index}`,
    question: questionOf(index),
    reference: LIBRARY.fines.content,
  }));

/** Each word of the pattern is a case, and each letter a replica that passes (P) or fails (F). */
export function tracesFor(pattern: string, attributes = {}) {
  const spans = pattern.split(' ').flatMap((replicas, index) =>
    [...replicas].flatMap((outcome, replica) =>
      ragTrace({
        trace: `${index}/${replica}/${JSON.stringify(attributes)}`,
        question: questionOf(index),
        kept: [outcome === 'P' ? LIBRARY.fines : LIBRARY.rooms],
        from: index * 1000,
        attributes,
      }),
    ),
  );
  return otlpLine(spans);
}

/** A folder with the experiments `a` and `b`, their traces, and the cases of `b`. */
export async function twoExperiments(a: string, b: string, optionsOfB = {}) {
  const cases = (pattern: string) => casesFor(pattern.split(' ').length);
  const cwd = scratchFolder({ 'a.jsonl': tracesFor(a), 'b.jsonl': tracesFor(b), 'cases.jsonl': jsonLines(cases(b)) });
  await score({ sources: join(cwd, 'a.jsonl'), dataset: cases(a), out: join(cwd, 'a') });
  await score({ sources: join(cwd, 'b.jsonl'), dataset: cases(b), out: join(cwd, 'b'), ...optionsOfB });
  return cwd;
}

export const times = (amount: number, word: string) => Array(amount).fill(word).join(' ');
