import type { ExpectedTool } from '../datasets/case.js';
import { newWords } from '../metrics/evidence/draws-on.js';
import { flowOf } from '../metrics/evidence/flow.js';
import type { StepTree } from '../metrics/evidence/step-tree.js';
import { clip, listed, quote } from '../metrics/evidence/wording.js';
import type { Run, Step } from '../runs/run.js';
import type { AttributeValue } from '../spans/span.js';
import { analyse } from '../text/analysed-text.js';
import { blame, type RootCause } from './root-cause.js';

interface Call {
  name: string;
  arguments?: AttributeValue;
  caller: Step;
}

/** The model that asked for a tool, or else the agent that ran it. */
export function callerOf(tool: Step, tree: StepTree): Step | undefined {
  const parent = tree.parentOf(tool);
  if (parent?.kind === 'llm') return parent;
  const models = tree.finished
    .slice(0, tree.position(tool))
    .filter((step) => step.kind === 'llm' && !tree.encloses(tool, step));
  const asked = models.findLast((model) => model.toolCalls?.some((call) => call.name === (tool.toolName ?? tool.name)));
  return (
    asked ??
    (parent?.kind === 'agent' ? (models.findLast((model) => tree.encloses(parent, model)) ?? parent) : undefined)
  );
}

/** The step that failed to call a tool that the case expects, or called it with other arguments. */
export function unexpectedCall(run: Run, expected: ExpectedTool[]): RootCause | undefined {
  const { tree, writer } = flowOf(run);
  const tools = tree.finished.filter((step) => step.kind === 'tool' && step.spanId !== run.answerSpanId);
  const models = tree.finished.filter((step) => step.kind === 'llm');
  const requested = models.flatMap((caller) => (caller.toolCalls ?? []).map((call): Call => ({ ...call, caller })));
  const made = tools.map(
    (caller): Call => ({ name: caller.toolName ?? caller.name, arguments: caller.toolArguments, caller }),
  );
  const calls = [...requested, ...made];
  const chooser = ({ caller }: Call): Step => (caller.kind === 'tool' ? (callerOf(caller, tree) ?? caller) : caller);

  for (const tool of expected) {
    const named = calls.filter((call) => call.name === tool.name);
    if (named.length === 0) {
      const instead = calls.filter((call) => !expected.some(({ name }) => name === call.name));
      const step = instead[0] ? chooser(instead[0]) : (writer ?? models.at(-1));
      if (!step) return undefined;
      const did =
        instead.length > 0 ? `called ${listed(instead.map(({ name }) => name))} and not` : 'answered without calling';
      if (step.kind === 'tool')
        return blame(step, 'wrong-tool', `${step.name} was called, and the expected tool ${tool.name} was not`);
      return blame(step, 'wrong-tool', `${step.name} ${did} the expected tool ${tool.name}`);
    }
    const recorded = named.filter((call) => call.arguments !== undefined);
    const wanted = tool.arguments;
    if (wanted === undefined || recorded.some((call) => includes(call.arguments, wanted))) continue;
    const wrong =
      recorded.find(
        (call) => !expected.some((other) => other.arguments !== undefined && includes(call.arguments, other.arguments)),
      ) ?? recorded[0];
    if (!wrong) continue;
    const step = chooser(wrong);
    const called = step.kind === 'tool' ? `${step.name} was called` : `${step.name} called ${tool.name}`;
    return blame(
      step,
      'wrong-arguments',
      `${called} with ${asText(wrong.arguments)}, where ${asText(wanted)} was expected`,
    );
  }
  return undefined;
}

/** The caller of a tool, where it passed a value from nowhere and left out a name or number that the user gave. */
export function strayArguments(run: Run, fact: string, tool: Step): RootCause | undefined {
  const { tree } = flowOf(run);
  const caller = tool.kind === 'tool' && tool.toolArguments !== undefined ? callerOf(tool, tree) : undefined;
  if (!caller || !run.question) return undefined;
  const tools = run.steps.filter((step) => step.kind === 'tool');
  const used = tools
    .flatMap((step) => [valuesOf(step.toolArguments), step.output ?? ''])
    .map((text) => analyse(text).keys);
  const given = run.question.match(/(?<=[^.!?] )\p{Lu}[\p{L}\p{N}-]+|[\p{L}-]{0,9}\p{N}[\p{L}\p{N}-]*/gu) ?? [];
  const unused = given.find((name) => newWords(name).some((word) => !used.some((keys) => keys.has(word))));

  const earlier = tools.filter((step) => tree.couldFeed(step, tool)).map((step) => step.output ?? '');
  const turns = run.history.flatMap(({ question, answer }) => [question ?? '', answer ?? '']);
  const known = [run.question, fact, ...earlier, ...turns].map((text) => analyse(text).keys);
  const stray = newWords(valuesOf(tool.toolArguments)).some((word) => !known.some((keys) => keys.has(word)));
  if (unused === undefined || !stray) return undefined;
  const call = `${tool.toolName ?? tool.name} with ${asText(tool.toolArguments)}`;
  return blame(
    caller,
    'wrong-arguments',
    `${caller.name} called ${call}, although the question is about ${quote(unused)}`,
  );
}

/** Arguments beyond the expected ones do no harm, and nor does `"3"` for `3` or a change of case. */
function includes(actual: AttributeValue | undefined, expected: AttributeValue): boolean {
  if (typeof expected !== 'object' || expected === null) {
    return typeof actual !== 'object' || actual === null
      ? String(actual).trim().toLowerCase() === String(expected).trim().toLowerCase()
      : false;
  }
  if (typeof actual !== 'object' || actual === null) return false;
  const fields = new Map(Object.entries(actual));
  return Object.entries(expected).every(([key, value]) => includes(fields.get(key), value));
}

function valuesOf(value: AttributeValue | undefined): string {
  return typeof value === 'object' && value !== null
    ? Object.values(value)
        .map((field) => (typeof field === 'object' ? JSON.stringify(field) : field))
        .join(' ')
    : String(value ?? '');
}

function asText(value: AttributeValue | undefined): string {
  return clip(JSON.stringify(value ?? null));
}
