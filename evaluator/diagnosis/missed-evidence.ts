import type { Clue } from '../metrics/evidence/clues.js';
import { isDocument } from '../metrics/evidence/expected-documents.js';
import { type Flow, flowOf, type Stage } from '../metrics/evidence/flow.js';
import { listed, quote } from '../metrics/evidence/wording.js';
import type { Subject } from '../metrics/metric.js';
import type { Run } from '../runs/run.js';
import { badQuery } from './bad-query.js';
import { isBesideThePoint, lastHop, likeliestSource, withoutEarlierHops } from './likeliest-source.js';
import { nameOf, unseenByWriter } from './naming.js';
import { openQuestion } from './open-question.js';
import { blame, type Diagnosis } from './root-cause.js';
import { seemsEmpty } from './sources.js';
import { strayArguments } from './stray-arguments.js';
import { UNDIAGNOSED } from './undiagnosed.js';

/** No step found a fact: the fault of the search, unless it was asked for the wrong thing. */
export function missedEvidence(
  { run, case: testCase }: Subject,
  clue: Clue,
  sources: Stage[],
  answered: Clue[],
): Diagnosis {
  const flow = flowOf(run);
  const fact = clue.kind === 'fact' ? clue.text : (testCase?.references[0] ?? '');
  const asked = openQuestion(run, answered);
  const tried = withoutEarlierHops(sources, answered, flow);
  const source = lastHop(likeliestSource(tried, fact, asked, flow), tried, answered, run);
  const { step } = source;
  const misled = badQuery(run, fact, tried, source, asked) ?? strayArguments(run, fact, step);
  if (misled) return { rootCause: misled };
  if (sources.every((other) => isBesideThePoint(other, fact, asked, run))) return { undiagnosed: UNDIAGNOSED.noTool };

  const wanted = describeWanted(clue, testCase?.documentIds ?? [], flow);
  const others = sources
    .filter((other) => !isBesideThePoint(other, fact, asked, run))
    .map((other) => nameOf(other.step))
    .filter((name) => name !== nameOf(step));
  const nor = others.length > 0 ? `, nor did ${listed(others)}` : '';
  const victim = unseenByWriter(step, flow);
  const instead = describeReturned(source, flow, run);
  const verb = step.kind === 'tool' ? 'return' : 'find';
  return {
    rootCause: blame(step, 'not-retrieved', `${nameOf(step)} did not ${verb} ${wanted}${instead}${nor}${victim}`),
  };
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
