import { newWords } from '../metrics/evidence/draws-on.js';
import { flowOf } from '../metrics/evidence/flow.js';
import { asJson, quote } from '../metrics/evidence/wording.js';
import type { Run, Step } from '../runs/run.js';
import type { AttributeValue } from '../spans/span.js';
import { analyse } from '../text/analysed-text.js';
import { findTerm } from '../text/find-term.js';
import type { Term } from '../text/term.js';
import { callerOf } from './caller.js';
import { blame, type RootCause } from './root-cause.js';

/** A capitalised word inside a sentence, or a number with what clings to it. */
const NAME_OR_NUMBER = /(?<=[^.!?] )\p{Lu}[\p{L}\p{N}-]+|[\p{L}-]{0,9}\p{N}[\p{L}\p{N}-]*/gu;

/** The caller of a tool, where it passed a value from nowhere and left out a name or number that the user gave. */
export function strayArguments(run: Run, fact: string, tool: Step): RootCause | undefined {
  const { tree } = flowOf(run);
  const caller = tool.kind === 'tool' && tool.toolArguments !== undefined ? callerOf(tool, tree) : undefined;
  if (!caller || !run.question) return undefined;
  const tools = run.steps.filter((step) => step.kind === 'tool');
  const used = tools.flatMap((step) => [valuesOf(step.toolArguments), step.output ?? '']).map(analyse);
  // A word may come back in another inflection; a number may not.
  const isUnused = (term: Term): boolean =>
    term.weight > 0 &&
    !used.some((text) => text.keys.has(term.key) || (!term.quantity && findTerm(term, text).credit > 0));
  const given = run.question.match(NAME_OR_NUMBER) ?? [];
  const unused = given.find((name) => analyse(name).terms.some(isUnused));

  const earlier = tools.filter((step) => tree.couldFeed(step, tool)).map((step) => step.output ?? '');
  const turns = run.history.flatMap(({ question, answer }) => [question ?? '', answer ?? '']);
  const known = [run.question, fact, ...earlier, ...turns].map((text) => analyse(text).keys);
  const stray = newWords(valuesOf(tool.toolArguments)).some((word) => !known.some((keys) => keys.has(word)));
  if (unused === undefined || !stray) return undefined;
  const call = `${tool.toolName ?? tool.name} with ${asJson(tool.toolArguments)}`;
  return blame(
    caller,
    'wrong-arguments',
    `${caller.name} called ${call}, although the question is about ${quote(unused)}`,
  );
}

function valuesOf(value: AttributeValue | undefined): string {
  return typeof value === 'object' && value !== null
    ? Object.values(value)
        .map((field) => (typeof field === 'object' ? JSON.stringify(field) : field))
        .join(' ')
    : String(value ?? '');
}
