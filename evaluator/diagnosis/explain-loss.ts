import type { Clue } from '../metrics/evidence/clues.js';
import { type Flow, flowOf } from '../metrics/evidence/flow.js';
import { sourcesOf } from '../metrics/evidence/trail.js';
import { counted, listed, quote } from '../metrics/evidence/wording.js';
import type { Run, Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { claimsOf } from '../text/claims.js';
import { isRefusal } from '../text/refusal.js';
import { asInSource, attemptAt, misstatement } from './changed-fact.js';
import type { Loss } from './fate.js';
import { nameBeforeWriter, quoteSaid, unseenByWriter } from './naming.js';
import { blame, type RootCause } from './root-cause.js';

interface Extent {
  /** How many more facts went the same way. */
  others: number;
  /** The answer has none of the expected facts, so it said something else in their place. */
  missedAll: boolean;
}

/** Says what became of a fact that some step had found. */
export function explainLoss(run: Run, clue: Clue, loss: Loss, { others, missedAll }: Extent): RootCause {
  const flow = flowOf(run);
  const { step } = loss;
  const more = others > 0 ? ` (and ${counted(others, `more ${clue.kind}`)})` : '';
  if (loss.is === 'ignored') return blame(step, 'ignored', explainIgnored(run, clue, step, more, missedAll));

  if (loss.is === 'edited-out') {
    const into = misstatement(clue, [run.answer ?? ''], run);
    const edit = into
      ? `changed ${quote(clue.text)}${more}, which ${flow.writer?.name} wrote, to ${quoteSaid(into)}`
      : `cut ${quote(clue.text)}${more} out of what ${flow.writer?.name} wrote`;
    return blame(step, into ? 'changed' : 'dropped', `${step.name} ${edit}`);
  }

  const lost = `${describe(clue, flow)}${more}`;
  const [name, victim] = [nameBeforeWriter(step, flow), unseenByWriter(step, flow)];
  if (loss.is === 'changed') {
    const fact = `${quote(clue.text)}${more}${origin(clue, flow, 'from')}`;
    return blame(step, 'changed', `${name} changed ${fact} to ${quoteSaid(loss.into)}${victim}`);
  }
  if (loss.is === 'turned-down') {
    return blame(step, 'dropped', `${name} was shown ${lost}, and replied ${quote(step.output ?? '')}${victim}`);
  }
  if (loss.is === 'replaced') {
    return blame(step, 'dropped', `${name} ran again, and its last attempt lost ${lost}${victim}`);
  }
  if (loss.is === 'left-out') {
    const input = `${loss.to.kind === 'llm' ? 'prompt' : 'input'} of ${loss.to.name}`;
    const builder = step === loss.to ? `the ${input} was built` : `${name} built the ${input}`;
    return blame(step, 'dropped', `${builder} without ${lost}, although ${loss.from.name} had returned it`);
  }
  const output = flow.stageOf.get(step)?.output ?? [];
  const sources = sourcesOf(flow, clue);
  const rewrote = output.some(({ name, form }) => (name ? sources.includes(name) : form === 'rewritten'));
  if (clue.kind === 'document' || !rewrote) return blame(step, 'dropped', `${name} dropped ${lost}${victim}`);
  return blame(step, 'dropped', `${name} cut ${quote(clue.text)}${more}${origin(clue, flow, 'out of')}${victim}`);
}

function explainIgnored(run: Run, clue: Clue, writer: Step, more: string, missedAll: boolean): string {
  const given =
    clue.kind === 'document'
      ? `the expected document ${quote(clue.text)}${more}`
      : `${quote(clue.text)}${more}${origin(clue, flowOf(run), 'from')}`;
  if (!run.answer?.trim()) return `${writer.name} gave no answer, although it was given ${given}`;
  if (isRefusal(run.answer)) return `${writer.name} declined to answer, although it was given ${given}`;
  const said = clue.kind === 'document' ? run.answer : saidInstead(clue, run, missedAll);
  return `${writer.name} was given ${given}, but ${said ? `answered ${quoteSaid(said)}` : 'left it out of the answer'}`;
}

function saidInstead(clue: Clue, run: Run, missedAll: boolean): string | undefined {
  const answer = run.answer ?? '';
  const claims = claimsOf(analyse(answer)).statements.flatMap(({ kind, text }) => (kind === 'claim' ? text : []));
  const attempt = attemptAt(clue.text, claims) ?? attemptAt(asInSource(clue, run) ?? '', claims);
  return attempt ?? (missedAll ? claims.join(' ') || answer : undefined);
}

function describe(clue: Clue, flow: Flow): string {
  if (clue.kind === 'document') return `the expected document ${quote(clue.text)}`;
  const sources = sourcesOf(flow, clue);
  if (sources.length === 0) return `the passage that holds ${quote(clue.text)}`;
  return `${listed(sources.map(quote))}, the only ${sources.length === 1 ? 'source' : 'sources'} of ${quote(clue.text)}`;
}

function origin(clue: Clue, flow: Flow, preposition: string): string {
  const sources = sourcesOf(flow, clue);
  return sources.length === 0 ? '' : ` ${preposition} ${listed(sources.map(quote))}`;
}
