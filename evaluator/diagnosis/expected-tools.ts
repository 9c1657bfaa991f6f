import type { ExpectedTool } from '../datasets/case.js';
import { holdsArguments, parsed } from '../metrics/catalogue/agents/tool-calls.js';
import { flowOf } from '../metrics/evidence/flow.js';
import { asJson, listed } from '../metrics/evidence/wording.js';
import type { Run, Step, ToolCall } from '../runs/run.js';
import { callerOf } from './caller.js';
import { blame, type RootCause } from './root-cause.js';

/** `step` is the model that asked for the call, or the tool that ran. */
type Call = ToolCall & { step: Step };

/** The step that failed to call a tool that the case expects, or called it with other arguments. */
export function unexpectedCall(run: Run, expected: ExpectedTool[]): RootCause | undefined {
  if (expected.length === 0) return undefined;
  const calls = flowOf(run).tree.finished.flatMap((step): Call[] =>
    step.kind === 'tool'
      ? [{ name: step.toolName ?? step.name, arguments: step.toolArguments, step }]
      : (step.toolCalls ?? []).map((call) => ({ ...call, step })),
  );
  const unexpected = calls.filter((call) => !expected.some((tool) => meets(call, tool)));
  const unmet = expected.find((tool) => !calls.some((call) => meets(call, tool)));
  if (!unmet) return undefined;
  const miscalled = [...unexpected, ...calls].find((call) => call.name === unmet.name);
  if (miscalled) return wrongArguments(run, miscalled, unmet);
  const delivery = flowOf(run).tree.byId(run.answerSpanId)?.toolName;
  return wrongTool(
    run,
    unexpected.filter(({ name }) => name !== delivery),
    unmet,
  );
}

function wrongTool(run: Run, instead: Call[], { name }: ExpectedTool): RootCause | undefined {
  const step = instead[0] ? chooserOf(run, instead[0]) : flowOf(run).writer;
  if (!step) return undefined;
  if (step.kind === 'tool')
    return blame(step, 'wrong-tool', `${step.name} was called, and the expected tool ${name} was not`);
  const did = instead[0] ? `called ${listed(instead.map((call) => call.name))} and not` : 'answered without calling';
  return blame(step, 'wrong-tool', `${step.name} ${did} the expected tool ${name}`);
}

function wrongArguments(run: Run, call: Call, expected: ExpectedTool): RootCause {
  const step = chooserOf(run, call);
  const called = step.kind === 'tool' ? `${step.name} was called` : `${step.name} called ${call.name}`;
  const explanation = `${called} with ${asJson(call.arguments)}, where ${asJson(expected.arguments)} was expected`;
  return blame(step, 'wrong-arguments', explanation);
}

export function chooserOf(run: Run, { step }: Pick<Call, 'step'>): Step {
  return step.kind === 'tool' ? (callerOf(step, flowOf(run).tree) ?? step) : step;
}

/** Arguments that were not captured are given the benefit of the doubt. */
function meets(call: Call, { name, arguments: wanted }: ExpectedTool): boolean {
  return (
    call.name === name &&
    (wanted === undefined ||
      call.arguments === undefined ||
      holdsArguments(parsed(call.arguments), parsed(wanted) ?? null))
  );
}
