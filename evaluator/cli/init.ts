import { Command } from 'commander';
import { print } from './terminal.js';

const EXAMPLES = `
Examples:
  otel-eval init && otel-eval run
  otel-eval init evaluation`;

export function initCommand(): Command {
  return new Command('init')
    .description('write a configuration, a small dataset and a small bot to start from')
    .argument('[dir]', 'where to write them; no file is overwritten', '.')
    .addHelpText('after', EXAMPLES)
    .action(async (folder: string) => {
      const { writeStarter } = await import('../experiments/write-starter.js');
      const lines = writeStarter(folder).map(({ path, isNew }) =>
        isNew ? `Wrote ${path}` : `Kept  ${path}, which was there`,
      );
      print(`${lines.join('\n')}\n\nNext: ${folder === '.' ? '' : `cd ${folder} && `}otel-eval run\n`);
    });
}
