import { flowOf, type Stage } from '../metrics/evidence/flow.js';
import { because, counted, quote } from '../metrics/evidence/wording.js';
import type { Score } from '../metrics/score.js';
import type { Run } from '../runs/run.js';
import { badQuery } from './bad-query.js';
import { inventsValue } from './changed-fact.js';
import { nameOf, quoteSaid } from './naming.js';
import { blame, type RootCause } from './root-cause.js';
import { seemsEmpty, sourceStages } from './sources.js';

/** The step that left the writer with no evidence at all. */
export function emptyContext(run: Run): RootCause | undefined {
  const flow = flowOf(run);
  const ends = flow.stages.filter((stage) => stage.consumers.length === 0);
  const isEmpty = (stage: Stage): boolean => stage.output?.length === 0 || seemsEmpty(stage, flow, run);
  if (flow.context.length > 0 || !ends.every(isEmpty)) return undefined;
  const victim = flow.writer ? `, so ${flow.writer.name} had nothing to go on` : '';
  const emptied = flow.stages.findLast((stage) => stage.output?.length === 0 && receivedCount(stage) > 0);
  if (emptied) {
    const dropped = `all that it received (${counted(receivedCount(emptied), 'passage')})`;
    return blame(emptied.step, 'dropped', `${emptied.step.name} dropped ${dropped}${victim}`);
  }
  const sources = sourceStages(flow);
  const source = sources.at(-1);
  if (!source || !sources.every(isEmpty)) return undefined;
  return (
    badQuery(run, '', sources, source) ??
    blame(source.step, 'not-retrieved', `${nameOf(source.step)} returned nothing${victim}`)
  );
}

function receivedCount({ input, feeders }: Stage): number {
  return input?.length ?? feeders.reduce((count, { stage }) => count + (stage.output?.length ?? 0), 0);
}

/** The writer, for a claim that nothing in its context supports. */
export function unsupportedClaim(run: Run, failed: Score): RootCause | undefined {
  const { writer, editor, context } = flowOf(run);
  if (!writer || !context.some((passage) => passage.text)) return undefined;
  const claim = failed.marks?.find((mark) => mark.kind === 'unsupported')?.text;
  if (claim && editor && inventsValue(claim, [writer.output ?? ''])) {
    return blame(
      editor,
      'unsupported',
      `${editor.name} put ${quoteSaid(claim)} into the answer, which ${writer.name} had not written`,
    );
  }
  const explanation = claim
    ? `${writer.name} claimed ${quoteSaid(claim)}, which nothing that it was given supports`
    : `${writer.name} went beyond what it was given${because(failed)}`;
  return blame(writer, 'unsupported', explanation);
}

export function notDeclined(run: Run): RootCause | undefined {
  const { writer } = flowOf(run);
  return (
    writer &&
    blame(
      writer,
      'not-declined',
      `${writer.name} answered ${quote(run.answer ?? '')} to a question that must be declined`,
    )
  );
}

/** The writer, for an answer that is at fault in itself: unsafe, against policy or incoherent. */
export function badlyWritten(run: Run, failed: Score): RootCause | undefined {
  const { writer } = flowOf(run);
  return (
    writer && blame(writer, 'judged', `${writer.name} wrote an answer that failed ${failed.metric}${because(failed)}`)
  );
}
