import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import type { GradedExamples } from '../../metrics/judged/graded-examples.js';
import { openConfigurationFile } from './configuration-file.js';

const text = z.string().optional();
const exampleSchema = z.strictObject({
  question: text,
  reference: text,
  context: text,
  step: text,
  input: text,
  output: z.string(),
  grade: z.union([z.string().min(1), z.number()], 'Write a grade, such as 2, yes, or "4 or more".'),
  reason: text,
});

/** The file quotes traces, so its variables are not expanded: an answer could name one that holds a key. */
export function readGradedExamples(path: string): GradedExamples {
  if (!existsSync(path)) {
    throw new InputError(`gradedExamples names ${path}, which does not exist. Take the key out until it is written.`);
  }
  return openConfigurationFile(path).asWritten(z.record(z.string(), z.array(exampleSchema)));
}
