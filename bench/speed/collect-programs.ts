import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/evaluator/cli/main.js', import.meta.url));

export interface Program {
  /** What the pattern matched. */
  ready: RegExpExecArray;
  kill(): Promise<void>;
}

/** Starts a server, and waits for it to print that it is ready. */
export async function startUntil(
  pattern: RegExp,
  [program = '', ...args]: string[],
  cwd: string,
  env: Record<string, string> = {},
): Promise<Program> {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  let output = '';
  const ready = await new Promise<RegExpExecArray>((resolve, reject) => {
    closed.then(() => reject(new Error(`${program} ended:\n${output}`)), reject);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text;
        const match = pattern.exec(output);
        if (match) resolve(match);
      });
    }
  });
  return {
    ready,
    async kill() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
