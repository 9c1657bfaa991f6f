import type { Span } from '@opentelemetry/api';
import { neverThrow } from '../never-throw.js';
import { GEN_AI, OWN } from '../semconv.js';
import { settings } from '../settings.js';
import type { Message } from './messages.js';
import { shortenJson, shortenText } from './shorten.js';
import { toJsonValue } from './to-json-value.js';

const MESSAGE_ATTRIBUTES = new Set<string>([GEN_AI.inputMessages, GEN_AI.outputMessages, GEN_AI.systemInstructions]);
const MESSAGE_STRUCTURE = new Set<string | undefined>(['role', 'type', 'finish_reason']);

/** Text as it may be recorded on the span: redacted, then shortened. */
export function capturedText(span: Span, text: string): string {
  const { maxLength } = settings();
  const clean = redacted(text);
  if (clean.length > maxLength) span.setAttribute(OWN.truncated, true);
  return shortenText(clean, maxLength);
}

/** Any value as JSON that may be recorded on the span, under the given attribute. */
export function capturedJson(span: Span, attribute: string, content: unknown): string {
  const { maxLength } = settings();
  const { value, cut } = toJsonValue(content, MESSAGE_ATTRIBUTES.has(attribute) ? redactedInMessage : redacted);
  const json = JSON.stringify(value) ?? 'null';
  if (cut || json.length > maxLength) span.setAttribute(OWN.truncated, true);
  // The question is the last of the input messages.
  return json.length > maxLength ? shortenJson(value, maxLength, attribute === GEN_AI.inputMessages) : json;
}

export function captureText(span: Span, attribute: string, text: string | undefined): void {
  if (text !== undefined) span.setAttribute(attribute, capturedText(span, text));
}

export function captureJson(span: Span, attribute: string, content: unknown): void {
  if (content !== undefined) span.setAttribute(attribute, capturedJson(span, attribute, content));
}

/** Messages of text alone, the usual case, are JSON as they stand and need no safe copy. */
export function captureMessages(span: Span, attribute: string, messages: Message[]): void {
  const { redact, maxLength } = settings();
  const isText = messages.every(({ parts }) => parts.every(isTextPart));
  const json = isText && !redact ? JSON.stringify(messages) : undefined;
  span.setAttribute(attribute, json && json.length <= maxLength ? json : capturedJson(span, attribute, messages));
}

function isTextPart(part: Message['parts'][number]): boolean {
  return part.type === 'text' && typeof part.content === 'string';
}

/** Fails closed: when the app's function fails, the text is not recorded. */
function redacted(text: string): string {
  const { redact } = settings();
  if (!redact) return text;
  const result = neverThrow('redact content', () => redact(text));
  return typeof result === 'string' ? result : '[redaction failed]';
}

function redactedInMessage(text: string, key: string | undefined): string {
  return MESSAGE_STRUCTURE.has(key) ? text : redacted(text);
}
