/** The flags and arguments that several commands take, each as its name and description. */

export const CONFIG_FLAG = ['--config <file>', 'the configuration (default: otel-eval.yaml, if there is one)'] as const;

export const DATASET_FLAG = ['--dataset <file>', 'the cases: CSV, TSV, xlsx, JSON, JSON lines or YAML'] as const;

export const DATASET_ENCODING_FLAG = [
  '--dataset-encoding <name>',
  "the dataset's code page, where it cannot be told",
] as const;

export const SOURCES_ARGUMENT = [
  '<source...>',
  "files, folders, globs, - for standard input, Jaeger's address, or dynamodb://TABLE",
] as const;
