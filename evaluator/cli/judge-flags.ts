import type { Command } from 'commander';
import { wholeNumber } from './flag-values.js';

/** The flags of every command that asks a judge. */
export interface JudgeFlags {
  judge?: string;
  concurrency?: number;
  cache?: boolean;
  dryRun?: boolean;
}

export function withJudgeFlags(command: Command): Command {
  return command
    .optionsGroup('Judge:')
    .option('--judge <provider:model>', 'an LLM judge: openai, anthropic, gemini or bedrock')
    .option('--concurrency <n>', 'judge calls in flight at once', wholeNumber)
    .option('--no-cache', "neither read nor write the judge's cache")
    .option('--dry-run', "count the judge's calls and tokens, and make none");
}
