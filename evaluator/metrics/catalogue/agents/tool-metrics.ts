import type { ExpectedTool } from '../../../datasets/case.js';
import type { Concern, ConcernedMetric } from '../../concern.js';
import { asJson, clip, counted, listed } from '../../evidence/wording.js';
import type { Outcome } from '../../metric.js';
import { commonSubsequence } from '../common-subsequence.js';
import { type Call, callsOf, holdsArguments, parsed, repeatsIn } from './tool-calls.js';

function ofCalls(
  name: string,
  concern: Concern,
  description: string,
  measure: (calls: Call[], expected: ExpectedTool[]) => Outcome,
): ConcernedMetric {
  const needs = concern === 'tool-choice' ? 'tools' : 'tool calls';
  return {
    name,
    concern,
    description,
    target: 'answer',
    needs: [needs],
    threshold: 1,
    measure(subject) {
      const expected = subject.case?.tools;
      if (needs === 'tools' && !expected) return { skipped: 'The case names no tools.' };
      const calls = callsOf(subject);
      return 'skipped' in calls ? calls : measure(calls, expected ?? []);
    },
  };
}

const namesOf = (calls: { name: string }[]): string[] => calls.map(({ name }) => name);

function choice(calls: Call[], expected: ExpectedTool[]): Outcome {
  const [called, wanted] = [new Set(namesOf(calls)), new Set(namesOf(expected))];
  if (called.size + wanted.size === 0) return { value: 1, explanation: 'Called no tool, as expected.' };
  const missing = [...wanted].filter((name) => !called.has(name));
  const extra = [...called].filter((name) => !wanted.has(name));
  const faults = [
    missing.length > 0 && `Did not call ${listed(missing)}.`,
    extra.length > 0 && `Called ${listed(extra)}, which the case does not expect.`,
  ];
  return {
    value: (2 * (wanted.size - missing.length)) / (called.size + wanted.size),
    explanation: faults.filter(Boolean).join(' ') || `Called ${listed([...wanted])}, as expected.`,
  };
}

function rightArguments(calls: Call[], expected: ExpectedTool[]): Outcome {
  const wanted = expected.filter((tool) => tool.arguments !== undefined);
  if (wanted.length === 0) return { skipped: 'The case expects no arguments.' };
  const servedBy = new Map<Call, ExpectedTool>();
  // A call serves one expectation, and gives way where another call can serve that one.
  const serve = (tool: ExpectedTool, tried: Set<Call>): boolean =>
    calls.some((call) => {
      if (call.name !== tool.name || tried.has(call)) return false;
      if (!holdsArguments(call.arguments, parsed(tool.arguments) ?? null)) return false;
      tried.add(call);
      const rival = servedBy.get(call);
      if (rival && !serve(rival, tried)) return false;
      servedBy.set(call, tool);
      return true;
    });
  const unmet = wanted.filter((tool) => !serve(tool, new Set()));
  const spare = (tool: ExpectedTool): Call[] => calls.filter((call) => call.name === tool.name && !servedBy.has(call));
  const unknown = unmet.find((tool) => spare(tool).some((call) => call.arguments === undefined));
  if (unknown) return { skipped: `The arguments of ${unknown.name} were not captured.` };
  const faults = unmet.map((tool) => {
    const [call] = spare(tool);
    const did = call ? `was called with ${asJson(call.arguments)}, not` : 'was not called with';
    return `${tool.name} ${did} ${asJson(tool.arguments)}`;
  });
  const share = `${wanted.length - unmet.length} of ${counted(wanted.length, 'expected call')} had the right arguments`;
  return {
    value: 1 - unmet.length / wanted.length,
    explanation: faults.length > 0 ? `${share}: ${listed(faults)}.` : `${share}.`,
  };
}

function order(calls: Call[], expected: ExpectedTool[]): Outcome {
  if (expected.length < 2) return { skipped: 'The case expects fewer than two calls, so there is no order.' };
  const path = (steps: { name: string }[]): string => clip(namesOf(steps).join(' → ')) || 'nothing';
  return {
    value: commonSubsequence(namesOf(calls), namesOf(expected)) / expected.length,
    explanation: `Expected ${path(expected)}; called ${path(calls)}.`,
  };
}

function distinct(calls: Call[]): Outcome {
  if (calls.length === 0) return { skipped: 'No tool was called.' };
  const known = calls.filter((call) => call.arguments !== undefined);
  if (known.length === 0) return { skipped: "The calls' arguments were not captured." };
  const repeats = repeatsIn(known);
  const named = listed(repeats.map((call) => `${call.name} with ${asJson(call.arguments)}`));
  return {
    value: 1 - repeats.length / known.length,
    explanation: `Made ${counted(known.length, 'call')}${repeats.length > 0 ? `; repeated ${named}` : ', none twice'}.`,
  };
}

function success(calls: Call[]): Outcome {
  const ran = calls.filter(({ step }) => step);
  if (ran.length === 0) return { skipped: calls.length > 0 ? 'The tools have no spans.' : 'No tool was called.' };
  const errors = ran.flatMap(({ name, step }) => (step?.error ? [`${name} (${clip(step.error.message)})`] : []));
  const share = `${errors.length} of ${counted(ran.length, 'call')} ended in an error`;
  return {
    value: 1 - errors.length / ran.length,
    explanation: errors.length > 0 ? `${share}: ${listed(errors)}.` : `${share}.`,
  };
}

export const toolMetrics: ConcernedMetric[] = [
  ofCalls(
    'tool_choice',
    'tool-choice',
    'The F1 of the tools that were called and those that the case expects.',
    choice,
  ),
  ofCalls(
    'tool_arguments',
    'tool-choice',
    'The share of the expected calls made with their arguments.',
    rightArguments,
  ),
  ofCalls(
    'tool_order',
    'tool-choice',
    'The share of the expected calls made in order; others may come between.',
    order,
  ),
  ofCalls(
    'distinct_tool_calls',
    'tool-repeats',
    'The share of calls that do not repeat an identical one. Trying again after an error is no repeat.',
    distinct,
  ),
  ofCalls('tool_success', 'tool-errors', 'The share of tool calls that did not end in an error.', success),
];
