import { type Document, isMap, isSeq, parseDocument } from 'yaml';
import { readBytes } from '../../datasets/read-dataset.js';
import { saveFile } from '../../datasets/save-file.js';
import { InputError, messageOf } from '../../errors/input-error.js';
import type { GradedExample, GradedExamples } from '../../metrics/judged/graded-examples.js';

const HEADING =
  '# Outputs that people graded, by metric. The judge is shown them where gradedExamples names this file.\n';

export interface ExamplesFile {
  examples(): GradedExamples;
  /** False where the file has that example already. */
  add(metric: string, example: GradedExample): boolean;
  save(): Promise<void>;
}

/** A file of graded examples, new or not, whose comments and earlier examples stay. */
export async function openExamplesFile(path: string): Promise<ExamplesFile> {
  const before = await readBytes(path, 'file of examples');
  const document: Document = parseDocument(before?.toString() ?? HEADING);
  const { contents, errors } = document;
  const holdsExamples = (list: unknown): boolean =>
    isSeq(list) && list.items.every((item) => isMap(item) && item.has('grade'));
  if (
    errors.length > 0 ||
    (contents !== null && !(isMap(contents) && contents.items.every(({ value }) => holdsExamples(value))))
  ) {
    throw new InputError(
      `${path} is not a file of graded examples, and was left as it is. Name another with --examples.`,
    );
  }
  const examples = (): GradedExamples => document.toJS() ?? {};
  return {
    examples,
    add(metric, example) {
      if (!document.has(metric)) document.set(metric, document.createNode([]));
      const isSame = ({ question, step, output }: GradedExample): boolean =>
        question === example.question && step === example.step && output === example.output;
      if (examples()[metric]?.some(isSame)) return false;
      document.addIn([metric], document.createNode(example));
      return true;
    },
    save: () =>
      saveFile(path, Buffer.from(document.toString({ lineWidth: 0 })), before).catch((error: unknown) => {
        throw new InputError(`Could not write ${path}: ${messageOf(error)}. Name another file with --examples.`);
      }),
  };
}
