import { isObject, objectOf, textOf } from '../json/json-object.js';
import { parseIfJson } from '../json/parse-json.js';
import type { Attributes } from '../span.js';
import { attributesOf } from './attributes.js';
import { flatten } from './flatten.js';
import { type LooseRecord, loose } from './loose-record.js';

/** Attributes as a map, flat or nested, as JSON text, or as a list of pairs in the manner of OTLP, Go or JavaScript. */
export function looseAttributes(source: unknown): Attributes {
  const parsed = parseIfJson(source);
  return Array.isArray(parsed) ? attributesOf(parsed.map(toPair)) : flatten(attributesOf(parsed));
}

function toPair(entry: unknown): unknown {
  if (Array.isArray(entry)) return { key: entry[0], value: entry[1] };
  return isObject(entry) && 'Key' in entry ? { key: entry.Key, value: objectOf(entry.Value).Value } : entry;
}

export function looseResource(fields: LooseRecord): Attributes {
  const resource = loose(fields.resource);
  const attributes = looseAttributes(
    resource.attributes ?? resource.rawattributes ?? fields.resourceattributes ?? fields.resource,
  );
  const service = textOf(fields.servicename);
  if (service !== undefined) attributes['service.name'] ??= service;
  return attributes;
}
