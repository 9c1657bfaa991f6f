import type { Flow, Stage } from '../metrics/evidence/flow.js';
import type { Run } from '../runs/run.js';
import { isRefusal } from '../text/refusal.js';

const HANDS_OVER = /^(?:hand_?off|transfer_(?:back_)?to_)/i;

/** The stages that could have brought evidence into the run. A tool that hands over to another agent looks nothing up. */
export function sourceStages({ stages }: Flow): Stage[] {
  return stages.filter(
    ({ step, feeders }) => feeders.length === 0 && step.kind !== 'rerank' && !HANDS_OVER.test(step.toolName ?? ''),
  );
}

/**
 * OpenInference has no attribute for an empty list, so a search that found nothing looks uncaptured. It is taken to be
 * empty where its query and the prompt were captured, and no documents show anywhere.
 */
export function seemsEmpty({ step, output }: Stage, { writer, passages }: Flow, run: Run): boolean {
  if (output || step.kind !== 'retrieval' || step.input === null || passages.length > 0) return false;
  if (!writer?.messages || writer.truncated) return false;
  // An app may record the question in place of its prompt.
  return writer.messages.some(({ text }) => text.trim() !== run.question) || isRefusal(run.answer ?? '');
}
