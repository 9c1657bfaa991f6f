import type { Span } from '../../spans/span.js';
import { label } from '../content/values.js';
import type { Step } from '../run.js';

/** Exceptions by which frameworks pause, hand over or close a stream. */
const CONTROL_FLOW = /^(?:[\w.]{0,99}\.)?(?:GraphInterrupt|NodeInterrupt|ParentCommand|GeneratorExit)\b/;

const TRACEBACK = 'Traceback (most recent call last)';

/** An exception event alone is not a failure: the step may have dealt with it. */
export function errorOf({ status, attributes, events }: Span, stated?: string): Step['error'] {
  const failed = status.code === 'error' || (status.code === 'unset' && label(attributes['error.type']) !== undefined);
  if (!failed && stated === undefined) return undefined;
  const exception = events.findLast(({ name }) => name === 'exception')?.attributes;
  const type = label(attributes['error.type']) ?? label(exception?.['exception.type']);
  const reported = label(exception?.['exception.message']) ?? label(status.message) ?? stated ?? type ?? 'failed';
  const message = reported.split(TRACEBACK, 1)[0]?.trim() || reported;
  if (CONTROL_FLOW.test(type ?? '') || CONTROL_FLOW.test(message)) return undefined;
  return type === undefined ? { message } : { type, message };
}
