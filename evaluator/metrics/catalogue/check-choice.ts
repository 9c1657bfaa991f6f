import { didYouMean } from '../../errors/nearest-name.js';
import type { Definition } from './definition.js';
import { type Choice, choiceSchema, type MetricChoice } from './options.js';

const COMMON_KEYS = ['name', 'steps', 'threshold', 'as'];

/** Finds what a choice names, or throws what is wrong with it. The library's choices have passed no schema yet. */
export function checkChoice(given: MetricChoice, definitions: Definition[]): [Definition, Choice] {
  const written = typeof given === 'string' ? { name: given } : given;
  if (typeof written?.name !== 'string') {
    throw new Error("Write a metric's name, { name, ...options }, or what defineMetric returns.");
  }
  const choice = withCutOff(written);
  const names = definitions.map(({ name }) => name);
  const definition = definitions.find(({ name }) => name === choice.name);
  if (!definition) {
    throw new Error(
      `"${written.name}" is not a metric.${suggestion(written.name, names)} otel-eval metrics lists them.`,
    );
  }
  checkKeys(choice, definition);
  const [issue] = choiceSchema.safeParse(choice).error?.issues ?? [];
  if (issue) throw new Error(`${issue.path.join('.')}: ${issue.message}`);
  if (choice.steps && definition.measures === 'run') {
    throw new Error(`${choice.name} measures a whole run, so it takes no steps.`);
  }
  if (choice.as !== undefined && choice.as !== choice.name && names.includes(choice.as)) {
    throw new Error(`"${choice.as}" is the name of another metric. A name has one definition: choose another.`);
  }
  return [definition, choice];
}

/** `ndcg@5`, as the score is called, is short for `k: 5`. */
function withCutOff(choice: Choice): Choice {
  const [, name, k] = /^(\w+)@(\d+)$/.exec(choice.name) ?? [];
  if (name === undefined) return choice;
  if (choice.k !== undefined && choice.k !== Number(k)) throw new Error(`${choice.name} cannot have k: ${choice.k}.`);
  return { ...choice, name, k: Number(k) };
}

/** Someone who writes `recall` has misspelt nothing, and is best shown all that are so called. */
function suggestion(typed: string, names: string[]): string {
  const [word = '', cutOff = ''] = typed.toLowerCase().split(/(?=@)/);
  const cut = (name: string): string => name + cutOff;
  const holding = names.filter((name) => name.split('_').includes(word)).map(cut);
  return holding.length > 0 ? ` Did you mean "${holding.join('" or "')}"?` : didYouMean(typed, names.map(cut));
}

function checkKeys(choice: Choice, { name, options = {} }: Definition): void {
  const valid = [...COMMON_KEYS, ...Object.keys(options)];
  const given = Object.entries(choice).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const unknown = given.find((key) => !valid.includes(key));
  if (unknown !== undefined) {
    throw new Error(
      `${name} has no option "${unknown}".${didYouMean(unknown, valid)} It takes: ${valid.slice(1).join(', ')}.`,
    );
  }
  const missing = Object.entries(options).find(([key, need]) => need === 'required' && !given.includes(key));
  if (missing) throw new Error(`${name} needs the option "${missing[0]}": write { name: ${name}, ${missing[0]}: … }.`);
}
