import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { questions } from '../../examples/hr-assistant/handbook.js';
import { otelEval, readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';

const said = 'From the stand-in.';
const REPLIES = {
  OPENAI: {
    choices: [{ message: { role: 'assistant', content: said } }],
    usage: { prompt_tokens: 90, completion_tokens: 4 },
  },
  ANTHROPIC: {
    role: 'assistant',
    content: [{ type: 'text', text: said }],
    usage: { input_tokens: 90, output_tokens: 4 },
  },
};

test.each(Object.entries(REPLIES))(
  'a model of %s answers only when HR_MODEL names it, and its tokens count once',
  async (name, reply) => {
    const prompts: string[] = [];
    const server = createServer(async (request, response) => {
      prompts.push(await text(request));
      response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());

    const cwd = scratchFolder();
    const env = { [`${name}_API_KEY`]: 'dummy', [`${name}_BASE_URL`]: `http://127.0.0.1:${server.address().port}` };
    const script = ['node_modules/tsx/dist/cli.mjs', 'examples/hr-assistant/ask-all.ts'].map((path) =>
      join(repository, path),
    );
    const askAll = (file: string, HR_MODEL: string) =>
      startProgram(process.execPath, [...script, 'four-step', file], { cwd, env: { ...env, HR_MODEL } }).finished;
    expect((await askAll('quoted.jsonl', '')).stdout).toContain('27 days');
    expect(prompts).toEqual([]);
    await askAll('traces.jsonl', `${name.toLowerCase()}:small`);
    await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });

    expect(prompts[0]).toContain('27 days');
    expect(readJsonLines(cwd, 'out/results.jsonl')).toMatchObject(
      questions.map(() => ({ answer: said, usage: { inputTokens: 90, outputTokens: 4 } })),
    );
  },
);
