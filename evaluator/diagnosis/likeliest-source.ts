import type { Clue } from '../metrics/evidence/clues.js';
import { drawsOn } from '../metrics/evidence/draws-on.js';
import { type Flow, flowOf, type Stage } from '../metrics/evidence/flow.js';
import { probeFor, support } from '../metrics/evidence/probe.js';
import { passesOn } from '../metrics/evidence/trail.js';
import type { Run, Step } from '../runs/run.js';
import { analyse } from '../text/analysed-text.js';
import { isRefusal } from '../text/refusal.js';
import { nameOf } from './naming.js';

const LOOKS_UP = /search|look.?up|retriev|find|query/i;
/** A later query with this much of the subject is another try at it. */
const ON_SUBJECT = 0.3;
/** The share of a query's new words that an earlier result must have given it. */
const BRIDGES = 0.5;

/** A search that found one part of the answer did its job, where the same search then ran again for the rest. */
export function withoutEarlierHops(sources: Stage[], answered: Clue[], { tree }: Flow): Stage[] {
  const served = new Set(sources.filter((source) => answered.some((clue) => passesOn(source, clue))));
  const lastInVain = new Map(sources.filter((source) => !served.has(source)).map(({ step }) => [nameOf(step), step]));
  return sources.filter((source) => {
    const later = lastInVain.get(nameOf(source.step));
    return !(served.has(source) && later && tree.couldFeed(source.step, later));
  });
}

/** Of several searches and tools, the one whose query and results came closest; and of its attempts, the last. */
export function likeliestSource(sources: Stage[], fact: string, asked: string, { tree }: Flow): Stage {
  if (sources.length === 1) return sources[0] as Stage;
  const nothing = analyse('');
  const [ofFact, ofQuestion] = [probeFor(analyse(fact || asked), nothing), probeFor(analyse(asked), nothing)];
  const aimOf = ({ step }: Stage): number => {
    const call = { text: callOf(step) };
    return support(ofFact, call) + support(ofQuestion, call);
  };
  const closeness = (source: Stage): number =>
    Number(looksUp(source)) / 4 +
    aimOf(source) +
    (source.output ?? []).reduce((best, passage) => Math.max(best, support(ofFact, passage)), 0);
  const { stage } = sources
    .map((source) => ({ stage: source, closeness: closeness(source) }))
    .reduce((best, next) => (next.closeness > best.closeness ? next : best));
  const triesAgain = (later: Stage): boolean =>
    later.step.input === stage.step.input ||
    (stage.step.input === asked && tree.couldFeed(stage.step, later.step) && aimOf(later) >= ON_SUBJECT);
  return sources.findLast((later) => nameOf(later.step) === nameOf(stage.step) && triesAgain(later)) ?? stage;
}

/** The last search of a chain in which each query takes a word from the results before it: that one was to find the answer. */
export function lastHop(first: Stage, sources: Stage[], answered: Clue[], run: Run): Stage {
  const { tree } = flowOf(run);
  const isNextHop = (hop: Stage, later: Stage): boolean =>
    nameOf(later.step) === nameOf(hop.step) &&
    tree.couldFeed(hop.step, later.step) &&
    !answered.some((clue) => passesOn(later, clue)) &&
    drawsOn(later.step.input ?? '', hop.output ?? [], `${run.question} ${hop.step.input}`) >= BRIDGES;
  return sources.reduce((hop, later) => (isNextHop(hop, later) ? later : hop), first);
}

/** A tool that has nothing to do with the question, and whose result the answer does not use, was not meant to answer it. */
export function isBesideThePoint(source: Stage, fact: string, asked: string, run: Run): boolean {
  const { step, output } = source;
  if (step.kind !== 'tool' || looksUp(source) || !output?.length) return false;
  const call = { text: `${callOf(step)} ${step.output ?? ''}` };
  const answer = run.answer ?? '';
  return drawsOn(`${asked}\n${fact}`, [call]) === 0 && (isRefusal(answer) || drawsOn(answer, output) === 0);
}

/** A step's name and input as words. The "get" of `get_profile` says nothing of its subject. */
function callOf(step: Step): string {
  return `${nameOf(step)
    .replaceAll('_', ' ')
    .replace(/\b(?:execute tool|get)\b/g, '')} ${step.input ?? ''}`;
}

function looksUp({ step, output }: Stage): boolean {
  return (
    step.kind === 'retrieval' || step.documents !== undefined || output?.length === 0 || LOOKS_UP.test(nameOf(step))
  );
}
