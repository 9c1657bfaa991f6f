import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { pythonPolicies } from '../../evaluator/cli/configuration/python-policies.js';
import { otelEval, readJson, readJsonLines, scratchFolder } from '../support/command.js';
import { startJudgeServer } from '../support/judge-server.js';
import { CASES } from '../support/rag-traces.js';
import { startChatbot } from './chatbot-server.js';

const recorded = (session: string, question: string) => {
  const now = Math.floor(Date.now() / 1000);
  const step = { run_id: session, name: 'reply', start_time: now, end_time: now + 0.25, status: 'success' };
  return {
    [session]: [
      { ...step, inputs: { args: [question], kwargs: {} }, outputs: { final_answer: CASES.hours.reference } },
    ],
  };
};

const project = (url: string, files = {}) =>
  scratchFolder({
    'configs/test_config.yaml': `
dataset_path: data/questions.csv
results_dir: out
client:
  type: api
  delay: 0
  settings:
    url: ${url}
    headers: { Content-Type: application/json }
    body_template: '{"question": "{question}", "session_id": "{session_id}", "trace_config": {trace_config}}'
tracing:
  recorder: { type: local_json, settings: { filepath: traces.json } }
evaluation:
  prompts_path: configs/prompts.py
  workflow_description: Answers questions about a library.
  llm_provider: { type: claude, settings: { model: judge } }
`,
    'configs/prompts.py': 'import os\nos.abort()\nCUSTOM_POLICIES = ["Never recommend a bookshop."]\n',
    'data/questions.csv': `model_question,model_answer\n${CASES.hours.question},${CASES.hours.reference}\n`,
    ...files,
  });

test('its configuration runs in three phases, and only the second needs the judge', async () => {
  const chatbot = await startChatbot(({ body }) => {
    writeFileSync(body.trace_config.settings.filepath, JSON.stringify(recorded(body.session_id, body.question)));
    return { final_answer: CASES.hours.reference };
  });
  const judge = await startJudgeServer();
  onTestFinished(judge.close);
  const cwd = project(chatbot.url);
  const run = (flags, env?) => otelEval(['run', '--run-id', 'r1', ...flags], { cwd, env });

  const sent = await run(['--phase', '1']);
  expect([sent.status, sent.stderr]).toEqual([0, expect.stringContaining('its prompts are not carried over')]);
  const { session_id, trace_config } = chatbot.requests[0].body;
  expect([trace_config.type, isAbsolute(trace_config.settings.filepath)]).toEqual(['local_json', true]);
  expect(readFileSync(join(cwd, 'out/r1/run_map.csv'), 'utf8')).toContain(`${session_id},${CASES.hours.question}`);
  expect(existsSync(join(cwd, 'out/r1/summary.json'))).toBe(false);

  expect((await run(['--phase2'], judge.env)).status).toBe(0);
  expect(JSON.stringify(judge.requests)).toContain('Never recommend a bookshop.');
  expect((await run(['--phase3'])).status).toBe(0);
  expect(chatbot.requests).toHaveLength(1);
  expect(readJson(cwd, 'out/r1/final_answer_performance.json')[0].evaluation.policy_adherence.score).toBeTypeOf(
    'number',
  );
  expect(readJson(cwd, 'out/r1/latency_per_run.json')).toMatchObject([
    { run_id: session_id, total_run_latency_seconds: 0.25 },
  ]);
});

test('a folder whose questions that tool sent can be measured here', async () => {
  const cwd = project('http://127.0.0.1:9/unused', {
    'out/old/run_map.csv': `session_id,question,model_answer\nabc,${CASES.hours.question},${CASES.hours.reference}\n`,
    'traces.json': JSON.stringify({
      ...recorded('abc', CASES.hours.question),
      ...recorded('of-another-run', 'Hello?'),
    }),
  });
  expect((await otelEval(['run', '--run-id', 'old', '--phase3'], { cwd })).status).toBe(0);
  expect(readJsonLines(cwd, 'out/old/results.jsonl')).toMatchObject([
    { sessionId: 'abc', status: 'pass', durationMs: 250 },
  ]);
  const unsent = await otelEval(['run', '--run-id', 'typo', '--phase3'], { cwd });
  expect([unsent.status, unsent.stderr]).toEqual([2, expect.stringContaining('Send them first with --phase1')]);
});

test("a misspelt key of its configuration is named, and a key of the user's own is not", async () => {
  const configuration = 'results_dir: out\ndatset_path: q.csv\nevaluation: {}\nowner: me\n';
  const { stderr } = await otelEval(['run'], { cwd: scratchFolder({ 'configs/test_config.yaml': configuration }) });
  expect(stderr).toMatch(/test_config\.yaml:2: datset_path is not a key here.* Did you mean "dataset_path"\?/);
  expect(stderr).not.toContain('owner');
});

test('policies are read as Python would read them', () => {
  const source = [
    '# CUSTOM_POLICIES = ["commented out"]',
    'CUSTOM_POLICIES: list[str] = [  # the rules',
    `    "Say \\"please\\", [always] # kindly.", 'Caf\\u00e9 is fine.',`,
    '    ("Two parts " "make one."),',
    '    """Over\r\nlines.""", r"Raw \\n stays.",',
    ']',
    'PROMPT = "not a policy"',
  ].join('\r\n');
  expect(pythonPolicies(source, 'prompts.py')).toEqual([
    'Say "please", [always] # kindly.',
    'Café is fine.',
    'Two parts make one.',
    'Over\nlines.',
    'Raw \\n stays.',
  ]);
});

test.each(['[BASE, "a"]', '[f"No {name}."]', '["a"] + MORE', 'load()', '["a"]\nCUSTOM_POLICIES.append("b")', '["a"'])(
  'policies that take running, as in %j, are refused and never half read',
  (list) => expect(() => pythonPolicies(`\nCUSTOM_POLICIES = ${list}`, 'prompts.py')).toThrow(/^prompts\.py:[23]: /),
);
