import type { Run, Step, ToolCall } from '../../../runs/run.js';
import type { AttributeValue } from '../../../spans/span.js';
import { flowOf } from '../../evidence/flow.js';
import type { Skipped } from '../../metric.js';
import { oncePerRun } from '../../once-per-run.js';

export interface Call extends ToolCall {
  /** The tool's own span. Absent where the trace shows only that a model asked for the call. */
  step?: Step;
}

const toolOf = (step: Step | undefined): string | undefined =>
  step?.kind === 'tool' ? (step.toolName ?? step.name) : undefined;

/** A run's tool calls in order, each once, though a model's request, a wrapper and the tool may all record it. */
export const callsOf = oncePerRun(({ run, case: testCase }): Call[] | Skipped => {
  const showsWork = (step: Step): boolean =>
    step.kind === 'tool' || step.toolCalls !== undefined || (step.kind === 'llm' && step.output !== null);
  if (!run.steps.some(showsWork)) return { skipped: "The trace shows no tool and no model's reply." };
  const { tree, writer } = flowOf(run);
  // Some frameworks hand over the answer through a tool, which is no choice of the model's.
  const last = tree.byId(run.answerSpanId);
  const delivery =
    last !== writer && /answer|respon|result|finish/i.test(toolOf(last) ?? '') ? toolOf(last) : undefined;
  const isExpected = testCase?.tools?.some(({ name }) => name === delivery);
  return allCalls(run).filter(({ name }) => name !== delivery || isExpected);
});

function allCalls(run: Run): Call[] {
  const { tree } = flowOf(run);
  const calls: Call[] = [];
  const callOf = new Map<Step | undefined, Call>();
  const awaited = new Map<string, Call[]>();
  for (const step of run.steps) {
    const name = toolOf(step);
    if (name === undefined) {
      if (!step.toolCalls || tree.childrenOf(step).some((child) => child.toolCalls)) continue;
      // What an earlier reply asked for and no span has run by now will not be run.
      awaited.clear();
      for (const request of step.toolCalls) {
        const call = { ...request, arguments: parsed(request.arguments) };
        calls.push(call);
        awaited.set(call.name, [...(awaited.get(call.name) ?? []), call]);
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

/** Calls that were asked for together may run in any order. */
function takeRequest(requests: Call[], given: AttributeValue | undefined): Call | undefined {
  const key = requests.length > 1 ? argumentsKey(given) : undefined;
  const index = key === undefined ? 0 : requests.findIndex((request) => argumentsKey(request.arguments) === key);
  return requests.splice(Math.max(0, index), 1)[0];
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
export function argumentsKey(value: AttributeValue | undefined): string | undefined {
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
