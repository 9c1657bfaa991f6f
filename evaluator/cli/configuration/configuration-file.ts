import { readFileSync } from 'node:fs';
import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { codeOf, InputError, messageOf } from '../../errors/input-error.js';
import { textOf } from './text-of.js';
import { type Problem, validate } from './validate.js';
import { expandVariables, type KeyPath, withTypesAt } from './variables.js';

export interface ConfigurationFile {
  /** The top-level keys. */
  keys: string[];
  /** `file:line` of a key, or of the nearest key above it. */
  placeOf(keys: KeyPath): string;
  /** The content with its variables expanded, or an error that names the line and key of every problem. */
  as<T>(schema: z.ZodType<T>): T;
  /** Likewise, with no variable expanded: for a file that quotes traces. */
  asWritten<T>(schema: z.ZodType<T>): T;
}

export function openConfigurationFile(path: string): ConfigurationFile {
  const lines = new LineCounter();
  const text = textOf(bytesOf(path), path);
  const document = parseDocument(text, { lineCounter: lines, merge: true, prettyErrors: false });
  const [syntaxError] = document.errors;
  if (syntaxError) {
    const { line } = lines.linePos(syntaxError.pos[0]);
    const cure = text.split('\n')[line - 1]?.includes('\u00a0')
      ? 'The line holds a no-break space: type an ordinary one.'
      : 'Indent with spaces, and quote a value that holds ": ".';
    throw new InputError(`${path}:${line}: not valid YAML: ${syntaxError.message}. ${cure}`);
  }

  function lineOf(keys: KeyPath): number {
    const parent = document.getIn(keys.slice(0, -1), true);
    const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1));
    const node = pair ? pair.key : document.getIn(keys, true);
    if (isNode(node) && node.range) return lines.linePos(node.range[0]).line;
    return keys.length > 0 ? lineOf(keys.slice(0, -1)) : 1;
  }

  function refuse(problems: Problem[]): never {
    const describe = ({ path: keys, message }: Problem): string =>
      `${path}:${lineOf(keys)}: ${keys.map(String).join('.') || 'the file'}${/^[A-Z]/.test(message) ? ':' : ''} ${message}`;
    throw new InputError(
      problems
        .toSorted((a, b) => lineOf(a.path) - lineOf(b.path))
        .map(describe)
        .join('\n'),
    );
  }

  function checked<T>(schema: z.ZodType<T>, value: unknown): T {
    const outcome = validate(schema, value);
    return 'valid' in outcome ? outcome.valid : refuse(outcome.problems);
  }

  let content: unknown;
  try {
    content = withoutEmptyKeys(document.toJS() ?? {});
  } catch (error) {
    throw new InputError(`${path}: not valid YAML: ${messageOf(error)}.`);
  }
  return {
    keys: Object.keys(content as object),
    placeOf: (keys) => `${path}:${lineOf(keys)}`,
    asWritten: (schema) => checked(schema, content),
    as(schema) {
      const unset: Problem[] = [];
      const expanded = expandVariables(content, (name, keys) => {
        unset.push({ path: keys, message: `needs the variable ${name}. Set it, or write \${${name}:-default}.` });
      });
      if (unset.length > 0) refuse(unset);
      const outcome = validate(schema, expanded);
      if ('valid' in outcome) return outcome.valid;
      const refused = outcome.problems.map((problem) => problem.path);
      return checked(schema, withTypesAt(refused, expanded));
    },
  };
}

/** A section whose lines are all commented out counts as absent. */
function withoutEmptyKeys(content: unknown): unknown {
  if (typeof content !== 'object' || content === null || Array.isArray(content)) return content;
  return Object.fromEntries(Object.entries(content).filter(([, value]) => value !== null));
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const problem = codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${messageOf(error)})`;
    throw new InputError(
      `The configuration file ${path} ${problem}. Check --config, or write one with otel-eval init.`,
    );
  }
}
