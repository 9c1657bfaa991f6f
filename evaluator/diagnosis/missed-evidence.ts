import type { Clue } from '../metrics/evidence/clues.js';
import { isDocument } from '../metrics/evidence/expected-documents.js';
import { type Flow, flowOf, type Stage } from '../metrics/evidence/flow.js';
import { probeFor, support } from '../metrics/evidence/probe.js';
import { listed, quote } from '../metrics/evidence/wording.js';
import type { Subject } from '../metrics/metric.js';
import type { Run } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { badQuery } from './bad-query.js';
import { nameOf, unseenByWriter } from './naming.js';
import { blame, type RootCause } from './root-cause.js';
import { seemsEmpty } from './sources.js';
import { strayArguments } from './stray-arguments.js';

/** No step found a fact: the fault of the search, unless it was asked for the wrong thing. */
export function missedEvidence({ run, case: testCase }: Subject, clue: Clue, sources: Stage[]): RootCause {
  const flow = flowOf(run);
  const fact = clue.kind === 'fact' ? clue.text : (testCase?.references[0] ?? '');
  const source = likeliestSource(sources, fact, run.question ?? '');
  const { step } = source;
  const misled = badQuery(run, fact, sources, source) ?? strayArguments(run, fact, step);
  if (misled) return misled;

  const wanted = describeWanted(clue, testCase?.documentIds ?? [], flow);
  const others = sources.map((other) => nameOf(other.step)).filter((name) => name !== nameOf(step));
  const nor = others.length > 0 ? `, nor did ${listed(others)}` : '';
  const victim = unseenByWriter(step, flow);
  const instead = describeReturned(source, flow, run);
  const verb = step.kind === 'tool' ? 'return' : 'find';
  return blame(step, 'not-retrieved', `${nameOf(step)} did not ${verb} ${wanted}${instead}${nor}${victim}`);
}

function describeReturned(source: Stage, flow: Flow, run: Run): string {
  if (source.output?.length === 0) return ' (it returned nothing)';
  if (seemsEmpty(source, flow, run)) return ' (it recorded no documents, and the prompt holds none)';
  const names = source.output?.flatMap(({ name }) => (name ? quote(name) : [])) ?? [];
  return names.length > 0 ? ` (it returned ${listed(names)})` : '';
}

function describeWanted(clue: Clue, documentIds: string[], flow: Flow): string {
  if (clue.kind === 'document') return `the expected document ${quote(clue.text)}`;
  const { passages } = flow;
  const unseen = documentIds.filter((id) => !passages.some((passage) => isDocument(passage, id)));
  return unseen.length > 0
    ? `${listed(unseen.map(quote))}, expected for ${quote(clue.text)}`
    : `anything that holds ${quote(clue.text)}`;
}

/** Of several searches and tools, the one whose query and results came closest; and of its attempts, the last. */
function likeliestSource(sources: Stage[], fact: string, question: string): Stage {
  const probe = probeFor(analyse(fact || question), analyse(''));
  const closeness = ({ step, output = [] }: Stage): number =>
    Number(step.kind === 'retrieval') / 4 +
    support(probe, { text: `${nameOf(step).replaceAll('_', ' ')} ${step.input ?? ''}` }) +
    output.reduce((best, passage) => Math.max(best, support(probe, passage)), 0);
  const { stage } = sources
    .map((source) => ({ stage: source, closeness: sources.length > 1 ? closeness(source) : 0 }))
    .reduce((best, next) => (next.closeness > best.closeness ? next : best));
  return (
    sources.findLast(({ step }) => nameOf(step) === nameOf(stage.step) && step.input === stage.step.input) ?? stage
  );
}
