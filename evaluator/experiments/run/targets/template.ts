import { InputError, messageOf } from '../../../errors/input-error.js';
import { didYouMean } from '../../../errors/nearest-name.js';
import type { Call } from './target.js';

export type Values = ReadonlyMap<string, unknown>;

const PLACEHOLDER = /\{([\w.-]+)\}/g;
/** A JSON string, or a placeholder that stands outside one. */
const JSON_PART = /"(?:[^"\\]|\\.)*"|\{([\w.-]+)\}/gs;

export function valuesOf(call: Call, constants: Record<string, unknown> = {}): Values {
  return new Map([
    ...Object.entries(constants),
    ['question', call.question],
    ['session_id', call.sessionId],
    ['case_id', call.caseId ?? ''],
    ['replica', call.replica ?? 1],
    ['messages', call.messages],
    ['parameters', call.parameters],
    ...Object.entries(call.parameters).map(([name, value]): [string, unknown] => [`param.${name}`, value]),
  ]);
}

/** In one pass, so that a question which holds `{session_id}` arrives as it was written. */
function fill(template: string, values: Values, escaped: (text: string) => string): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string) => {
    if (!values.has(name)) return unknown(placeholder, name, values);
    const value = values.get(name);
    return escaped(typeof value === 'string' ? value : JSON.stringify(value));
  });
}

/** Other braces are the app's own business, but a near miss is a slip. */
function unknown(placeholder: string, name: string, values: Values): string {
  const advice = name.startsWith('param.') ? ' List it under `parameters`.' : didYouMean(name, values.keys());
  if (advice === '') return placeholder;
  throw new InputError(`The target has the placeholder ${placeholder}, which has no value.${advice}`);
}

/** By way of a buffer, since a lone surrogate would throw. */
export const percentEncoded = (text: string): string => encodeURIComponent(Buffer.from(text).toString());
const xmlEscaped = (text: string): string => text.replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);

export const fillUrl = (template: string, values: Values): string => fill(template, values, percentEncoded);

/** A header holds one line of ASCII, so whatever else a value holds is percent-encoded. */
export const fillHeader = (template: string, values: Values): string =>
  fill(template, values, (text) => text.replace(/[^ -$&-~]+/g, percentEncoded));

export function fillBody(template: unknown, contentType: string, values: Values): string {
  const isForm = /x-www-form-urlencoded/i.test(contentType);
  if (typeof template !== 'string') {
    const filled = fillStructure(template, values);
    return isForm ? new URLSearchParams(filled as Record<string, string>).toString() : JSON.stringify(filled);
  }
  if (/json/i.test(contentType)) return fillJson(template, values);
  return fill(template, values, isForm ? percentEncoded : /xml/i.test(contentType) ? xmlEscaped : String);
}

/** Inside quotes a value is part of that string; outside them it is a JSON value of its own. */
function fillJson(template: string, values: Values): string {
  const body = template.replace(JSON_PART, (part, name: string | undefined) => {
    if (name === undefined) return fill(part, values, (text) => JSON.stringify(text).slice(1, -1));
    return values.has(name) ? JSON.stringify(values.get(name)) : unknown(part, name, values);
  });
  try {
    JSON.parse(body);
  } catch (error) {
    throw new InputError(
      `target.body is not JSON: ${messageOf(error)}. For another format, set a Content-Type header.`,
    );
  }
  return body;
}

/** A value that is one placeholder keeps its type, so `{messages}` is a list and `{param.top_k}` a number. */
function fillStructure(template: unknown, values: Values): unknown {
  if (typeof template === 'string') {
    const name = /^\{([\w.-]+)\}$/.exec(template)?.[1];
    return name !== undefined && values.has(name) ? values.get(name) : fill(template, values, String);
  }
  if (Array.isArray(template)) return template.map((item) => fillStructure(item, values));
  if (typeof template !== 'object' || template === null) return template;
  const entries = Object.entries(template);
  // YAML reads an unquoted {question} as a map with one empty key.
  const [name, value] = entries[0] ?? [];
  if (entries.length === 1 && value === null && name !== undefined && values.has(name)) return values.get(name);
  return Object.fromEntries(entries.map(([key, item]) => [key, fillStructure(item, values)]));
}
