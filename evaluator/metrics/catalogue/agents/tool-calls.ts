import type { Run, Step, ToolCall } from '../../../runs/run.js';
import type { AttributeValue } from '../../../spans/span.js';
import { flowOf } from '../../evidence/flow.js';
import type { Skipped } from '../../metric.js';
import { oncePerRun } from '../../once-per-run.js';

export interface Call extends ToolCall {
  /** The tool's own span. Absent where the trace shows only that a model asked for the call. */
  step?: Step;
  askedBy?: Step;
}

/** Some frameworks have the model give its answer through a tool, which is no choice of the model's. */
const HANDS_OVER_ANSWER = /^final[_-]?(?:answer|result|output|response)$/i;
const MOST_AWAITED = 200;

const toolOf = (step: Step | undefined): string | undefined =>
  step?.kind === 'tool' ? (step.toolName ?? step.name) : undefined;

/** A run's tool calls in order, each once, though a model's request, a wrapper and the tool may all record it. */
export const callsOf = oncePerRun(({ run, case: testCase }): Call[] | Skipped => {
  const showsWork = (step: Step): boolean =>
    step.kind === 'tool' || step.toolCalls !== undefined || (step.kind === 'llm' && step.output !== null);
  if (!run.steps.some(showsWork)) return { skipped: "The trace shows no tool and no model's reply." };
  const isExpected = (name: string): boolean => testCase?.tools?.some((tool) => tool.name === name) === true;
  return allCalls(run).filter(({ name }) => !HANDS_OVER_ANSWER.test(name) || isExpected(name));
});

function allCalls(run: Run): Call[] {
  const { tree } = flowOf(run);
  const calls: Call[] = [];
  const callOf = new Map<Step | undefined, Call>();
  const awaited = new Map<string, Call[]>();
  const requestsOf = requestReader(run);
  for (const step of run.steps) {
    const name = toolOf(step);
    if (name === undefined) {
      const requests = requestsOf(step);
      for (const call of requests) calls.push(call);
      // The latest reply's come first: what an earlier one asked for may never have been run.
      for (const call of requests.toReversed()) {
        awaited.set(call.name, [call, ...(awaited.get(call.name) ?? []).slice(0, MOST_AWAITED)]);
      }
      continue;
    }
    const given = parsed(step.toolArguments);
    const wrapper = callOf.get(tree.parentOf(step));
    const known = wrapper?.name === name ? wrapper : takeRequest(awaited.get(name) ?? [], given);
    const call = known ?? { name };
    if (!known) calls.push(call);
    call.arguments ??= given;
    if (!call.step?.error) call.step = step;
    callOf.set(step, call);
  }
  return calls;
}

/** The calls that a step is the first to ask for. The chains and agents around a model repeat its reply. */
function requestReader(run: Run): (step: Step) => Call[] {
  const { tree } = flowOf(run);
  const modelsAsk = run.steps.some(({ kind, toolCalls }) => kind === 'llm' && toolCalls?.length);
  return (step) => {
    if (!step.toolCalls || (modelsAsk && step.kind !== 'llm')) return [];
    if (tree.childrenOf(step).some((child) => child.toolCalls?.length)) return [];
    return step.toolCalls.map((request) => ({ ...request, arguments: parsed(request.arguments), askedBy: step }));
  };
}

/** Calls that were asked for together may run in any order. */
function takeRequest(requests: Call[], given: AttributeValue | undefined): Call | undefined {
  const key = requests.length > 1 ? argumentsKey(given) : undefined;
  const index = key === undefined ? 0 : requests.findIndex((request) => argumentsKey(request.arguments) === key);
  return requests.splice(Math.max(0, index), 1)[0];
}

/** The calls that were made before, with the same arguments and without an error. */
export function repeatsIn(calls: Call[]): Call[] {
  const answered = new Set<string>();
  return calls.filter(({ name, arguments: given, step }) => {
    if (given === undefined) return false;
    const key = `${name}\0${argumentsKey(given)}`;
    const isRepeat = answered.has(key);
    if (!step?.error) answered.add(key);
    return isRepeat;
  });
}

export function parsed(value: AttributeValue | undefined): AttributeValue | undefined {
  if (typeof value !== 'string' || !/^\s*[{[]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** The same for the same arguments, whatever the order of their keys. */
function argumentsKey(value: AttributeValue | undefined): string | undefined {
  return JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
}

/** Arguments beyond the expected ones do no harm, and nor does `"3"` for `3` or a change of case. A list must be whole. */
export function holdsArguments(given: AttributeValue | undefined, expected: AttributeValue): boolean {
  if (given === undefined) return expected === null;
  if (typeof expected !== 'object' || expected === null) {
    const plain = (value: unknown): string => String(value).trim().toLowerCase();
    return (typeof given !== 'object' || given === null) && plain(given) === plain(expected);
  }
  if (typeof given !== 'object' || given === null) return false;
  if (Array.isArray(expected) && !(Array.isArray(given) && given.length === expected.length)) return false;
  const fields = new Map(Object.entries(given));
  return Object.entries(expected).every(([key, value]) => holdsArguments(fields.get(key), value));
}
