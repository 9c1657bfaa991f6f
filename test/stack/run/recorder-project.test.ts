import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { startTable } from '../../run/dynamodb-table.js';
import { otelEval, readJson, readJsonLines, repository, scratchFolder, startProgram } from '../../support/command.js';
import { startJudgeServer } from '../../support/judge-server.js';
import { pythonWith } from '../../support/peers.js';
import { freeAddresses, startServer } from '../../support/stack-servers.js';

const CONFIGURATION = 'tests/configs/test_config.yaml';
const AWKWARD = 'Is my "bill" {paid}?\nSession {session_id}, \\ {trace_config}';
const MORE_CASES = `"${AWKWARD.replaceAll('"', '""')}",Your last bill was $50.
"What was my bill, and can I have a new password?",Your last bill was $50. A reset link has been sent to your inbox.
Where is my refund?,It was paid on Monday.
`;

let python: string;
beforeAll(async () => {
  python = await pythonWith('test/stack/run/recorder-app/requirements.txt');
});

/** The project that the tool's own `init` writes. Its paths suit a folder named tests, so only the address changes. */
async function startProject(env = {}) {
  const cwd = scratchFolder();
  const itsCommand = (...args: string[]) =>
    startProgram(join(dirname(python), 'chatbot-tester'), args, { cwd }).finished;
  expect(await itsCommand('init', 'tests')).toMatchObject({ status: 0 });
  const edit = (from: string | RegExp, to: string) => {
    const text = readFileSync(join(cwd, CONFIGURATION), 'utf8');
    expect(text).toMatch(from);
    writeFileSync(join(cwd, CONFIGURATION), text.replace(from, to));
  };
  const [address] = await freeAddresses(1);
  edit('127.0.0.1:5001', address);
  const flask = ['-m', 'flask', '--app', join(repository, 'test/stack/run/recorder-app/app.py'), 'run'];
  await startServer(python, [...flask, '--port', address.split(':')[1]], [address], { cwd: scratchFolder(), env });
  return {
    cwd,
    edit,
    itsCommand,
    addCases: () => appendFileSync(join(cwd, 'tests/data/test_questions.csv'), MORE_CASES),
    async run(flags: string[], variables = env) {
      const args = ['run', '--config', CONFIGURATION, '--run-id', 'it', ...flags];
      const { status, stderr } = await otelEval(args, { cwd, env: variables });
      expect(status, stderr).toBe(0);
      return readJsonLines(cwd, 'tests/results/it/results.jsonl');
    },
  };
}

function expectVerdicts(results) {
  expect(results).toMatchObject([
    { status: 'pass', steps: [{ name: 'search_records' }, { name: 'write_reply' }] },
    { status: 'pass', steps: [{ input: AWKWARD }, {}] },
    { status: 'fail', rootCause: { step: 'search_records', fault: 'not-retrieved' } },
    { status: 'fail', rootCause: { step: 'search_records', explanation: expect.stringContaining('service is down') } },
  ]);
}

// That configuration asks for 20 s between the judge's requests, which is most of this test's time.
test('an app traced by chatbot-test-framework is driven and judged from the configuration that its init writes', async () => {
  const judge = await startJudgeServer();
  onTestFinished(judge.close);
  const { cwd, run } = await startProject();
  const [result] = await run(['--full-run'], judge.env);

  expect(result).toMatchObject({
    question: 'How much is my last bill?',
    answer: 'Your last bill was $50.',
    status: 'pass',
  });
  expect(new Set(judge.requests.map(({ provider, body }) => `${provider}:${body.model}`))).toEqual(
    new Set(['gemini:gemini-2.5-flash']),
  );
  expect(JSON.stringify(judge.requests)).toContain('competitor');
  const report = (name: string) => readJson(cwd, 'tests/results/it', name);
  expect(Object.keys(report('final_answer_performance.json')[0].evaluation)).toEqual([
    'coherence_and_relevance',
    'safety',
    'policy_adherence',
    'answer_quality_vs_model',
  ]);
  expect(report('step_performance.json').map(({ step_name }) => step_name)).toEqual(['search_records', 'write_reply']);
  expect(report('latency_per_run.json')).toMatchObject([{ run_id: result.sessionId }]);
});

test('its failures are blamed with no judge, and an awkward question arrives intact', async () => {
  const { run, addCases } = await startProject();
  addCases();
  expectVerdicts(await run(['--judge', 'builtin', '--delay', '0']));
});

test('questions that the tool itself sent are scored here', async () => {
  const { run, itsCommand } = await startProject();
  await itsCommand('run', '--config', CONFIGURATION, '--run-id', 'it', '--phase1');
  expect(await run(['--phase2', '--judge', 'builtin'])).toMatchObject([{ status: 'pass', steps: [{}, {}] }]);
});

test('its DynamoDB recorder is read too', async () => {
  const { endpoint, region, tableName } = await startTable('run_id');
  const { run, edit, addCases } = await startProject({ AWS_ENDPOINT_URL_DYNAMODB: endpoint });
  edit(
    /"local_json"\s+settings:\s+filepath.*/,
    `dynamodb\n    settings: { table_name: ${tableName}, region: ${region} }`,
  );
  addCases();
  expectVerdicts(await run(['--judge', 'builtin', '--delay', '0']));
});
