import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository, startProgram } from '../support/command.js';
import { appFolder, spansInFile } from '../support/tracing.js';

const app = `
import { cached, param, startTracing, step, withSession } from 'otel-eval/instrumentation';
startTracing({ file: 'traces.jsonl' });

class Bot {
  #port = 'Oban';
  @step('search', { kind: 'retrieval' })
  search(query: string): string[] { return [this.#port + query]; }
  @step('answer', { kind: 'llm', input: (question: string) => question, output: (words: string[]) => words.join('') })
  async *answer(question: string) { yield* this.search(question); }
  @step('create')
  static async create() { return new Bot(); }
}
for await (const word of (await Bot.create()).answer('?')) console.log(word);

export async function types() {
  const first = step('first', {}, <T,>(items: T[]) => items[0]);
  const generic: number | undefined = first([1]);
  const sized = step('sized', { input: (text) => text.trim(), output: ({ size }) => size.toFixed() },
    async (text: string, extra: number = 0) => ({ size: text.length + extra }));
  const result: { size: number } = await withSession('s', () => cached(sized, { key: (text) => text.trim() })('a', 1));
  step('talk', { output: (chunks) => chunks.map((chunk) => chunk.toFixed()) }, async function* () { yield 1; });
  const doubled: number = step('default', { kind: 'tool' }, (times = 2) => times * 2)(3);
  const widened: boolean = param('k', 2) === 3;
  // @ts-expect-error
  sized(1);
  // @ts-expect-error
  step('x', { kind: 'retriever' }, () => {});
  return [generic, result, doubled, widened];
}`;

test.each([
  ['standard', false],
  ['legacy', true],
])('an app with %s decorators compiles against the published types, and is traced', async (_kind, legacy) => {
  const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', types: ['node'], skipLibCheck: true };
  const cwd = appFolder({
    'app.mts': app,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, experimentalDecorators: legacy },
      files: ['app.mts'],
    }),
  });
  const node = (script: string) => startProgram(process.execPath, [script], { cwd }).finished;
  expect(await node(join(repository, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  expect(await node('app.mjs')).toMatchObject({ status: 0, stdout: 'Oban?\n' });
  const spans = spansInFile(cwd, 'traces.jsonl');
  expect(spans.map(({ name }) => name)).toEqual(['create', 'search', 'answer']);
  expect(spans[1].parentSpanId).toBe(spans[2].spanId);
});
