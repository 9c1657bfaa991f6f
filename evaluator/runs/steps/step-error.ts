import type { Span } from '../../spans/span.js';
import { label } from '../content/values.js';
import type { Step } from '../run.js';

/** Exceptions by which frameworks pause, hand over or close a stream. */
const CONTROL_FLOW = /^(?:[\w.]{0,99}\.)?(?:GraphInterrupt|NodeInterrupt|ParentCommand|GeneratorExit)\b/;

const NO_TYPE = new Set(['_OTHER', 'unknown']);

/** Where a stack begins, in Python and in JavaScript. */
const STACK = /Traceback \(most recent call last\)|\n {4}at /;

/** An exception event alone is not a failure: the step may have dealt with it. */
export function errorOf({ status, attributes, events }: Span, stated?: string): Step['error'] {
  const failed = status.code === 'error' || (status.code === 'unset' && label(attributes['error.type']) !== undefined);
  if (!failed && stated === undefined) return undefined;
  const exception = events.findLast(({ name }) => name === 'exception')?.attributes;
  const type = [attributes['error.type'], exception?.['exception.type']]
    .map(label)
    .find((name) => name !== undefined && !NO_TYPE.has(name));
  const reported = label(exception?.['exception.message']) ?? label(status.message) ?? stated ?? type ?? 'failed';
  const message = withoutStack(reported) || reported;
  if (CONTROL_FLOW.test(type ?? '') || CONTROL_FLOW.test(message)) return undefined;
  return type === undefined ? { message } : { type, message };
}

/** LangChain.js writes the message, an empty line and the stack, which begins with the message again. */
function withoutStack(reported: string): string {
  const text = reported.split(STACK, 1)[0]?.trim() ?? '';
  const first = text.split('\n\n', 1)[0] ?? '';
  return text.endsWith(`: ${first}`) ? first : text;
}
