import { Command, InvalidArgumentError } from 'commander';
import { QUESTION_TYPES, type QuestionType } from '../experiments/datasets/question-types.js';
import type { RunStatus } from '../results/run-result.js';
import { addValue, share, wholeNumber } from './flag-values.js';
import { type JudgeFlags, withJudgeFlags } from './judge-flags.js';
import { CONFIG_FLAG, DATASET_ENCODING_FLAG, DATASET_FLAG, SOURCES_ARGUMENT } from './shared-flags.js';
import { type SourceFlags, withSourceFlags } from './source-flags.js';

interface DatasetFlags {
  out: string;
  config?: string;
  json?: boolean;
}

export interface FromTracesFlags extends DatasetFlags, SourceFlags {
  status?: RunStatus[];
  tag?: string[];
  score?: string[];
  sample?: number;
  dataset?: string;
  datasetEncoding?: string;
  judge?: string;
}

export interface GenerateFlags extends DatasetFlags, JudgeFlags {
  count: number;
  type?: QuestionType[];
  seed: number;
  inputOf?: string;
  inputStyle?: string;
  encoding?: string;
}

const EXAMPLES = `
Examples:
  otel-eval dataset from-traces traces.jsonl --out cases.jsonl
  otel-eval dataset generate handbook/ --out cases.jsonl --judge openai:gpt-5-mini`;

const FROM_TRACES_EXAMPLES = `
Examples:
  otel-eval dataset from-traces traces.jsonl --out cases.jsonl --status pass
  otel-eval dataset from-traces traces/ --out doubtful.csv --score 'faithfulness<0.5'
  otel-eval dataset from-traces http://localhost:16686 --service chatbot --since 7d --out cases.yaml`;

const GENERATE_EXAMPLES = `
Examples:
  otel-eval dataset generate handbook/ --out cases.jsonl --judge openai:gpt-5-mini --count 40 --dry-run
  otel-eval dataset generate handbook/ --out hard.csv --type multi-hop,unanswerable --seed 2
  otel-eval dataset generate handbook/ --out keywords.yaml --input-of expand_query`;

/** A flag that may be repeated, or list its values with commas. */
function someOf<T extends string>(choices: readonly T[]): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const chosen = text.split(',').map((word) => choices.find((choice) => choice === word.trim().toLowerCase()));
    if (!chosen.every((choice) => choice !== undefined))
      throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
    return [...new Set([...earlier, ...chosen])];
  };
}

function seedNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Write a whole number of up to nine digits.');
  return Number(text);
}

function withDatasetFlags(command: Command): Command {
  return command
    .requiredOption('--out <file>', 'the dataset to create or add to: JSON lines, JSON, YAML, CSV or TSV')
    .option(...CONFIG_FLAG)
    .option('--json', 'print the counts as JSON');
}

function fromTracesCommand(): Command {
  const command = withDatasetFlags(new Command('from-traces'))
    .description("turn real runs into cases, with each step's output as its target")
    .argument(...SOURCES_ARGUMENT)
    .addHelpText('after', FROM_TRACES_EXAMPLES)
    .optionsGroup('Which runs:')
    .option(
      '--status <status>',
      'pass, fail, error or unscored',
      someOf<RunStatus>(['pass', 'fail', 'error', 'unscored']),
    )
    .option('--tag <name[=value]>', 'with this parameter, or whose case has this tag', addValue)
    .option('--score <condition>', "with such a score: 'faithfulness>=0.8'", addValue)
    .option('--sample <share>', 'of this share of the sessions, such as 0.1', share)
    .option(...DATASET_FLAG)
    .option(...DATASET_ENCODING_FLAG)
    .option('--judge <provider:model>', 'the LLM judge that scores them for --status and --score');
  return withSourceFlags(command).action(async (sources: string[], flags: FromTracesFlags) => {
    const { fromTracesAction } = await import('./dataset-from-traces-action.js');
    process.exitCode = await fromTracesAction(sources, flags);
  });
}

function generateCommand(): Command {
  const command = withDatasetFlags(new Command('generate'))
    .description('have the judge write cases from documents')
    .argument('<documents>', 'a folder of Markdown or text files, or one such file')
    .option('--count <n>', 'how many cases, shared evenly among the types', wholeNumber, 20)
    .option('--type <type>', `${QUESTION_TYPES.join(', ')} (default: all)`, someOf(QUESTION_TYPES))
    .option('--seed <n>', 'picks the passages; another seed gives other questions', seedNumber, 1)
    .option('--input-of <step>', "ask what a user would type, with the full question as this step's target")
    .option('--input-style <text>', 'what users type (default: a few keywords)')
    .option('--encoding <name>', "the documents' code page, where it cannot be told")
    .addHelpText('after', GENERATE_EXAMPLES);
  return withJudgeFlags(command).action(async (documents: string, flags: GenerateFlags) => {
    const { generateAction } = await import('./dataset-generate-action.js');
    process.exitCode = await generateAction(documents, flags);
  });
}

export function datasetCommand(): Command {
  return new Command('dataset')
    .description('make cases from traces or from documents')
    .addHelpText('after', EXAMPLES)
    .addCommand(fromTracesCommand())
    .addCommand(generateCommand());
}
