import { isMap, isNode, isScalar, type Node, type YAMLMap } from 'yaml';
import { InputError } from '../../errors/input-error.js';
import { fieldsOf } from '../row-fields.js';
import { isObject } from '../values.js';
import { lineEndOf, type Splice } from './splice.js';

/** JSON that is YAML too: YAML forbids some characters that JSON leaves bare. */
export function inline(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Where a node's own text ends, before any line ends that follow it. */
export function endOf(node: Node, text: string): number {
  const [start = 0, end = 0] = node.range ?? [];
  return start + text.slice(start, end).trimEnd().length;
}

export function columnAt(text: string, position: number): number {
  return position === 0 ? 0 : position - text.lastIndexOf('\n', position - 1) - 1;
}

/** The changes that make `reference` the only one of a JSON or YAML row, under the keys that the row already uses. */
export function referenceSplices(text: string, node: unknown, row: unknown, reference: string): Splice[] {
  if (isScalar(node)) return [replacing(node, text, { question: row, reference })];
  if (!isMap(node) || !isObject(row)) throw new InputError('the case is not written out in one place');
  const { fields } = fieldsOf(row);
  const held = [
    { path: fields.reference?.path, value: reference },
    { path: fields.references?.path, value: [reference] },
  ].flatMap(({ path, value }) => (path ? [{ path, value }] : []));
  return (held.length > 0 ? held : [{ path: ['reference'], value: reference }]).map(({ path, value }) => {
    const parent = path.length > 1 ? node.getIn(path.slice(0, -1), true) : node;
    if (!isMap(parent)) throw new InputError('the reference is shared with other cases through an alias');
    return setting(parent, path.at(-1) ?? '', value, text);
  });
}

function replacing(node: Node, text: string, value: unknown): Splice {
  return { start: node.range?.[0] ?? 0, end: endOf(node, text), text: inline(value) };
}

function setting(map: YAMLMap, key: string, value: unknown, text: string): Splice {
  const pair = map.items.find((item) => isScalar(item.key) && item.key.value === key);
  if (pair && isNode(pair.key) && isNode(pair.value)) {
    const splice = replacing(pair.value, text, value);
    const keyEnd = endOf(pair.key, text);
    // A list that stood on the lines below, or an empty value, gives way to a value beside the key.
    const beside = splice.end > splice.start && !text.slice(keyEnd, splice.start).includes('\n');
    if (beside) return splice;
    const end = splice.end > splice.start ? splice.end : text.indexOf(':', keyEnd) + 1;
    return { start: keyEnd, end, text: `: ${splice.text}` };
  }
  const [first] = map.items;
  const last = map.items.at(-1)?.value;
  if (!isNode(first?.key) || !isNode(last)) throw new InputError('the case has no place for a reference');
  const firstStart = first.key.range?.[0] ?? 0;
  const newLine = lineEndOf(text) + ' '.repeat(columnAt(text, firstStart));
  const end = endOf(last, text);
  if (map.flow) {
    const spread = text.slice(map.range?.[0], firstStart).includes('\n');
    return { start: end, end, text: `,${spread ? newLine : ' '}${inline(key)}: ${inline(value)}` };
  }
  const endOfLine = end + text.slice(end).search(/[\r\n]|$/);
  return { start: endOfLine, end: endOfLine, text: `${newLine}${key}: ${inline(value)}` };
}
