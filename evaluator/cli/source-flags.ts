import type { Command } from 'commander';

/** The flags of every command that reads traces. */
export interface SourceFlags {
  service?: string;
  since?: string;
  until?: string;
  session?: string;
}

export function withSourceFlags(command: Command): Command {
  return command
    .optionsGroup('Reading from Jaeger or DynamoDB:')
    .option('--service <name>', "only this service's traces")
    .option('--since <time>', 'from a while ago (2h, 7d) or from a time')
    .option('--until <time>', 'up to a while ago or a time')
    .option('--session <id>', 'only this session');
}
