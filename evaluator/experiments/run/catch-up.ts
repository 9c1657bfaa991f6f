import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDataset } from '../../datasets/read-dataset.js';
import { InputError } from '../../errors/input-error.js';
import { RUN_MAP_FILE } from '../../reports/recorder/run-map-report.js';
import { isRequestSpan, type Request, requestOf } from '../../runs/requests/request-span.js';
import { stableId } from '../../spans/fields/ids.js';
import { fileSource } from '../../spans/sources/file-source.js';
import type { SpanBatch } from '../../spans/span.js';
import { batchOf } from './drive.js';
import { savedShortfalls, saveRecording, tracesFileIn } from './recording-file.js';
import type { RunControl, RunSettings } from './run-settings.js';
import { openTraceFeed, readsFromSource } from './traces/trace-feed.js';
import { traceWarnings } from './traces/trace-warnings.js';

/** Readies a folder whose questions were sent earlier, adding the spans that have reached the source since. */
export async function catchUp(folder: string, settings: RunSettings, control: RunControl): Promise<void> {
  const isRecorded = existsSync(tracesFileIn(folder));
  if (isRecorded && !readsFromSource(settings)) return;
  if (!isRecorded && !(existsSync(join(folder, RUN_MAP_FILE)) && readsFromSource(settings))) {
    throw new InputError(`No questions have been sent for ${folder}. Send them first with --phase1 and this --run-id.`);
  }
  const saved = isRecorded ? await savedBatches(folder, control) : [];
  const conversations = isRecorded ? conversationsIn(saved) : await conversationsOfRunMap(folder, control);
  const sinceMs = conversations.reduce(
    (earliest, [first]) => Math.min(earliest, Number(first?.startNs) / 1e6),
    Date.now(),
  );
  const feed = await openTraceFeed(settings, Math.floor(sinceMs), control);
  if (!feed) return;
  for (const batch of saved) feed.arrivals.add(batch);
  await feed.refresh();
  for (const warning of traceWarnings(conversations, feed, 0, settings.attributes)) control.warn(warning);
  const batches = conversations.map((requests) => batchOf(requests, feed));
  await saveRecording(folder, { batches, incomplete: savedShortfalls(folder) });
}

async function savedBatches(folder: string, { warn, signal }: RunControl): Promise<SpanBatch[]> {
  const skip = (place: string, reason: string): never => {
    throw new InputError(`${place} is damaged: ${reason}. Remove that line, or send the questions again.`);
  };
  const batches: SpanBatch[] = [];
  for await (const batch of fileSource([tracesFileIn(folder)]).read({ warn, signal, skip })) batches.push(batch);
  return batches;
}

function conversationsIn(batches: SpanBatch[]): Request[][] {
  const sessions = new Map<string, Request[]>();
  for (const request of batches.flatMap(({ spans }) => spans.filter(isRequestSpan).map(requestOf))) {
    sessions.set(request.sessionId, [...(sessions.get(request.sessionId) ?? []), request]);
  }
  return [...sessions.values()];
}

/** A folder that chatbot-test-framework began holds only the session ids and questions. */
async function conversationsOfRunMap(folder: string, { warn }: RunControl): Promise<Request[][]> {
  const rows = await readDataset(join(folder, RUN_MAP_FILE), { warn });
  return rows.map(({ sessionId = '', question }) => {
    const ids = { traceId: stableId(`request ${sessionId}`, 32), spanId: stableId(sessionId, 16) };
    return [{ ...ids, sessionId, question, parameters: {}, startNs: 0n, endNs: 0n }];
  });
}
