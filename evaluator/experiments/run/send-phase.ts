import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors/input-error.js';
import { RUN_MAP_FILE, RUN_MAP_HEADER, runMapRow } from '../../reports/recorder/run-map-report.js';
import { writeOutput } from '../../reports/write-output.js';
import { isRequestSpan, requestOf } from '../../runs/requests/request-span.js';
import { checkReplaceable } from '../experiment-folder.js';
import type { CaseBook } from '../score/case-book.js';
import { drive, type Recording } from './drive.js';
import { checkWritable, saveRecording, tracesFileIn } from './recording-file.js';
import type { RunControl, RunSettings } from './run-settings.js';
import { trialsOf } from './trials.js';

/** Sends every case, and leaves in the folder all that scoring needs. */
export async function sendPhase(
  folder: string,
  book: CaseBook | undefined,
  settings: RunSettings,
  control: RunControl,
): Promise<Recording> {
  if (!book)
    throw new InputError(
      'There are no questions to ask. Name a file of cases with --dataset, or as dataset in otel-eval.yaml; ' +
        'otel-eval init writes an example.',
    );
  await checkWritable(folder);
  const wasAsked = existsSync(tracesFileIn(folder));
  checkReplaceable(folder, wasAsked ? () => {} : control.warn);
  if (wasAsked) {
    control.warn(`Asking again, in place of the answers in ${folder}. To keep them, stop and name a new --run-id.`);
  }
  const recording = await drive(trialsOf(book.cases, settings), settings, control);
  if (recording.batches.length === 0) control.signal?.throwIfAborted();
  await saveRecording(folder, recording);

  const references = new Map(book.cases.map(({ id, references }) => [id, references]));
  const rows = recording.batches
    .flatMap(({ spans }) => spans.findLast(isRequestSpan) ?? [])
    .map(requestOf)
    .map((request) => runMapRow({ ...request, references: references.get(request.caseId ?? '') ?? [] }));
  await writeOutput(join(folder, RUN_MAP_FILE), '--out', RUN_MAP_HEADER + rows.join(''));
  return recording;
}
