import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { otelEval, readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';
import { startModelServer, TOKENS } from '../support/model-server.js';

const FIRST = { question: 'When does the first ferry leave Bodø?', answer: 'The first ferry leaves Bodø at 07:45.' };
const SECOND = { question: 'Can I bring a bicycle?', answer: 'Bicycles travel free on the car deck.' };

let server: Awaited<ReturnType<typeof startModelServer>>;
beforeAll(async () => {
  server = await startModelServer(({ tools, afterTool, asked }) => {
    if (asked.includes('down')) return { status: 500, error: 'The model is overloaded' };
    if (tools.length > 0 && !afterTool) return { tool: 'timetable', arguments: { port: 'Bodø' } };
    return { text: afterTool ? FIRST.answer : SECOND.answer };
  });
});
afterAll(() => server.close());

/** Runs an app against the model server, and scores what its instrumentation recorded. */
async function resultsOf(app: string, variant: string, capture: boolean) {
  const cases = [FIRST, SECOND].map(({ question, answer }) => JSON.stringify({ question, reference: answer }));
  const cwd = scratchFolder({ 'cases.jsonl': cases.join('\n') });
  const env = { MODEL_URL: server.url, VARIANT: variant, CAPTURE: String(capture) };
  const ran = await startProgram(process.execPath, [join(repository, 'test/runs/apps', app)], { cwd, env }).finished;
  expect(ran.status, ran.stderr).toBe(0);
  const scored = await otelEval(['score', '*.json', '--dataset', 'cases.jsonl', '--out', 'out'], { cwd });
  expect(scored.status, scored.stderr).toBe(0);
  const results = readJsonLines(cwd, 'out/results.jsonl');
  return (session: string) => results.filter(({ sessionId }) => sessionId === session);
}

const calls = (count: number) => ({ inputTokens: count * TOKENS.input, outputTokens: count * TOKENS.output });
const ofKind = (result, kind: string) => result.steps.filter((step) => step.kind === kind);

describe.each([
  { name: 'Vercel AI SDK 5', app: 'vercel-ai.js', variant: '5', hint: 'recordOutputs' },
  { name: 'Vercel AI SDK 7', app: 'vercel-ai.js', variant: '7', hint: 'recordOutputs' },
  {
    name: '@opentelemetry/instrumentation-openai',
    app: 'openai.js',
    variant: 'opentelemetry',
    hint: 'CAPTURE_MESSAGE_CONTENT=true',
  },
  {
    name: "OpenInference's OpenAI instrumentation",
    app: 'openai.js',
    variant: 'openinference',
    hint: 'OPENINFERENCE_HIDE_OUTPUTS',
  },
])('$name', ({ app, variant, hint }) => {
  it('gives a run for each turn, with tool calls, streaming and a failure', async () => {
    const session = await resultsOf(app, variant, true);

    const [first, second] = session('tools');
    expect(first).toMatchObject({ ...FIRST, turn: 1, status: 'pass', usage: calls(2) });
    expect(ofKind(first, 'llm')).toHaveLength(2);
    expect(ofKind(first, 'llm')[1].input).toContain('departs: 07:45');
    expect(second).toMatchObject({ ...SECOND, turn: 2, status: 'pass' });
    expect(ofKind(second, 'llm')).toHaveLength(1);
    expect(session('failure')).toMatchObject([{ question: 'Is the server down?', answer: null, status: 'fail' }]);
    expect(session('embedding')).toEqual([]);
    if (app === 'openai.js') expect(session('responses')).toMatchObject([{ ...FIRST, usage: calls(2) }]);
    else
      expect(ofKind(first, 'tool')).toMatchObject([
        { toolName: 'timetable', input: 'port: Bodø', output: 'departs: 07:45' },
      ]);
  });

  it('says how to switch capture on', async () => {
    const session = await resultsOf(app, variant, false);

    expect(session('tools')).toHaveLength(2);
    const [first] = session('tools');
    expect(first).toMatchObject({
      status: 'unscored',
      answer: null,
      usage: calls(2),
      note: expect.stringContaining(hint),
    });
    expect(first.durationMs).toBeGreaterThan(0);
  });
});
