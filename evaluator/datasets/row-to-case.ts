import { InputError } from '../errors/input-error.js';
import type { AttributeValue } from '../spans/span.js';
import type { Case, ExpectedTool } from './case.js';
import { structureOf } from './cell-structure.js';
import { fieldsOf, type RowFields } from './row-fields.js';
import { isBlank, isObject, put, quoted, textOf } from './values.js';

/** The case in a row, with an empty id where the row gives none; undefined where it asks nothing. */
export function rowToCase(row: unknown): Case | undefined {
  const sorted = fieldsOf(isObject(row) ? row : { question: row });
  const { fields } = sorted;
  const turns = turnsOf(fields);
  const question = turns.pop();
  if (question === undefined) return undefined;
  const testCase: Case = {
    id: textOf(fields.id?.value),
    question,
    references: referencesOf(fields),
    tags: tagsOf(sorted),
  };
  const contexts = texts(listOf(fields.contexts?.value).map(passageOf));
  if (contexts.length > 0) testCase.contexts = contexts;
  const documentIds = texts(namesOf(fields.documentIds?.value));
  if (documentIds.length > 0) testCase.documentIds = documentIds;
  // An empty list of tools says that none should be called.
  if (!isBlank(fields.tools?.value)) testCase.tools = namesOf(fields.tools?.value).map(toolOf);
  const steps = stepsOf(sorted);
  if (steps) testCase.steps = steps;
  if (!isBlank(fields.sessionId?.value)) testCase.sessionId = textOf(fields.sessionId?.value);
  if (turns.length > 0) testCase.earlierTurns = turns;
  return testCase;
}

function texts(values: unknown[]): string[] {
  const all = values.map(textOf);
  return all.includes('') ? all.filter(Boolean) : all;
}

function listOf(value: unknown): unknown[] {
  if (isBlank(value)) return [];
  const structure = structureOf(value);
  return Array.isArray(structure) ? structure : [structure];
}

/** Names are short, so a plain cell may hold several. */
function namesOf(value: unknown): unknown[] {
  const structure = structureOf(value);
  if (typeof structure !== 'string') return listOf(structure);
  return texts(structure.replace(/^\s*\[([^[\]]*)\]\s*$/, '$1').split(/[,;|\n]/));
}

function turnsOf({ question, turns, earlierTurns }: RowFields['fields']): string[] {
  const asked = Array.isArray(question?.value) ? userTurns(question.value) : texts([question?.value]);
  if (!turns && !earlierTurns) return asked;
  const before = userTurns(listOf(turns?.value ?? earlierTurns?.value));
  if (!turns && asked.length === 0) return [];
  return turns && before.at(-1) === asked[0] ? before : [...before, ...asked];
}

/** Turns are strings, rows with a question, or chat messages, of which only the user's count. */
function userTurns(turns: unknown[]): string[] {
  return texts(
    turns.map((turn) => {
      if (!isObject(turn)) return turn;
      if (!/^(user|human|)$/i.test(textOf(turn.role ?? turn.type))) return undefined;
      const content = turn.content ?? turn.text ?? turn.user ?? fieldsOf(turn).fields.question?.value;
      if (content === undefined)
        throw new InputError(`the turn ${quoted(textOf(turn))} has no text. Write it as a string.`);
      return Array.isArray(content) ? texts(content.map(passageOf)).join('\n') : content;
    }),
  );
}

function referencesOf({ reference, references }: RowFields['fields']): string[] {
  // A single reference is never parsed: the right answer may well be "[1, 2]".
  const single = texts(Array.isArray(reference?.value) ? reference.value : [reference?.value]);
  if (!references) return single;
  const several = isObject(references.value) ? passageOf(references.value) : references.value;
  return [...new Set([...single, ...texts(listOf(several).map(passageOf))])];
}

function passageOf(value: unknown): unknown {
  return isObject(value) ? (value.text ?? value.page_content ?? value.pageContent ?? value.content ?? value) : value;
}

function toolOf(value: unknown): ExpectedTool {
  if (!isObject(value)) return { name: textOf(value) };
  const call = isObject(value.function) ? value.function : value;
  const name = textOf(call.name ?? call.tool ?? call.tool_name);
  if (!name) throw new InputError(`the tool ${quoted(textOf(value))} has no name. Write {"name": …, "arguments": …}.`);
  const given = structureOf(call.arguments ?? call.args ?? call.input ?? call.input_parameters);
  return isBlank(given) ? { name } : { name, arguments: JSON.parse(JSON.stringify(given)) as AttributeValue };
}

function stepsOf(sorted: RowFields): Record<string, string> | undefined {
  const given = structureOf(sorted.fields.steps?.value);
  let steps: Record<string, string> | undefined;
  for (const [name, target] of isObject(given) ? [...Object.entries(given), ...sorted.steps] : sorted.steps) {
    if (isBlank(target)) continue;
    steps ??= {};
    put(steps, name.trim(), Array.isArray(target) ? texts(target.map(passageOf)).join('\n') : textOf(target));
  }
  return steps;
}

function tagsOf({ fields, tags: others }: RowFields): Record<string, string> {
  const tags: Record<string, string> = {};
  for (const [name, value] of others) if (name && !isBlank(value)) put(tags, name, textOf(value));
  // A column of test steps in prose, or a count of them, maps no step to a target.
  const steps = structureOf(fields.steps?.value);
  if (!isBlank(steps) && !isObject(steps)) tags.steps = textOf(steps);
  for (const tag of namesOf(fields.tags?.value)) {
    if (isObject(tag)) {
      for (const [name, value] of Object.entries(tag)) put(tags, name.trim(), textOf(value));
    } else if (!isBlank(tag)) {
      const [name = '', ...value] = textOf(tag).split('=');
      put(tags, name.trim(), value.join('=').trim());
    }
  }
  return tags;
}
