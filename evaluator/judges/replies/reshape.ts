import { isObject, type JsonObject } from '../../spans/json/json-object.js';
import type { JsonSchema } from '../providers/provider.js';

const plain = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

/**
 * A reply without the slips of form that small models make where no schema constrains them: a wrapper around it, or keys
 * in another case. No value is changed or added.
 */
export function reshaped(reply: unknown, { name, json }: { name: string; json: JsonSchema }): unknown {
  const wanted = isObject(json.properties) ? json.properties : undefined;
  if (!wanted) return reply;
  const single: unknown = Array.isArray(reply) && reply.length === 1 ? reply[0] : reply;
  if (!isObject(single)) return reply;
  const isWrapper = !Object.keys(wanted).some((key) => Object.hasOwn(single, key));
  const inner = isWrapper ? [single.properties, single[name]].find(isObject) : undefined;
  return respelt(inner ?? single, json);
}

function respelt(value: unknown, schema: unknown): unknown {
  if (!isObject(schema)) return value;
  if (Array.isArray(value)) return value.map((item) => respelt(item, schema.items));
  const { properties } = schema;
  if (!isObject(value) || !isObject(properties)) return value;
  const alike = (fields: JsonObject, key: string): string[] =>
    Object.keys(fields).filter((other) => plain(other) === plain(key));
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => {
      // Between two spellings of one key, nothing tells which was meant.
      const [meant, rival] =
        Object.hasOwn(properties, key) || alike(value, key).length > 1 ? [] : alike(properties, key);
      const name = meant !== undefined && rival === undefined ? meant : key;
      return [name, respelt(inner, properties[name])];
    }),
  );
}
