import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MODES, type Mode } from './assistant.js';
import { policies, questions, questionsFile } from './handbook.js';
import { record } from './record.js';
import { chooseAnswerer } from './steps/answer.js';

const command = fileURLToPath(new URL('../../dist/evaluator/cli/main.js', import.meta.url));
const folder = join('results', 'hr-assistant');

const NARRATION: Record<Mode, string> = {
  'black-box': 'One span around the whole bot. That shows which answers fail, but not why.',
  'four-step': 'The same bot with a span for each step. Now each failure has a cause.',
  fixed: 'The reranker keeps four policies in place of two.',
};

function otelEval(...args: string[]): void {
  console.log(`$ otel-eval ${args.join(' ')}\n`);
  const { status } = spawnSync(process.execPath, [command, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const { provider, model } = chooseAnswerer();
console.log(`An HR chatbot answers ${questions.length} questions from ${policies.length} policies.`);
console.log(
  provider
    ? `A key is set, so ${provider}:${model} writes the answers. HR_MODEL=extractive runs without it.`
    : 'It quotes them, so it needs no model and no key.',
);

for (const [index, mode] of MODES.entries()) {
  console.log(`\n━━ ${index + 1} of ${MODES.length}: ${mode} ━━\n${NARRATION[mode]}\n`);
  const traces = join(folder, `${mode}.traces.jsonl`);
  const out = join(folder, mode);
  for (const earlier of [traces, out]) rmSync(earlier, { recursive: true, force: true });
  await record(mode, traces);
  otelEval('score', traces, '--dataset', relative('.', questionsFile), '--out', out);
}
