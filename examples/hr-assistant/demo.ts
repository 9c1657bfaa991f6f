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

/** A brief printing keeps the pass rate and the notes, and leaves out the tables. */
function otelEval(args: string[], isBrief = false): void {
  console.log(`$ otel-eval ${args.join(' ')}\n`);
  const { status, stdout } = spawnSync(process.execPath, [command, ...args], {
    stdio: ['ignore', isBrief ? 'pipe' : 'inherit', 'inherit'],
    encoding: 'utf8',
  });
  if (status !== 0) process.exit(status ?? 1);
  if (isBrief) console.log(stdout.match(/^Pass rate.*|^! .*(?:\n {2}.*)*/gm)?.join('\n'));
}

const { provider, model } = chooseAnswerer();
console.log(`An HR chatbot answers ${questions.length} questions from ${policies.length} policies.`);
console.log(provider ? `${provider}:${model} writes the answers.` : 'It quotes them, so it needs no model and no key.');

for (const [index, mode] of MODES.entries()) {
  console.log(`\n━━ ${index + 1}. ${mode} ━━\n${NARRATION[mode]}\n`);
  const traces = join(folder, `${mode}.traces.jsonl`);
  const out = join(folder, mode);
  for (const earlier of [traces, out]) rmSync(earlier, { recursive: true, force: true });
  await record(mode, traces);
  otelEval(['score', traces, '--dataset', relative('.', questionsFile), '--out', out], mode !== 'four-step');
}

console.log(`\n━━ ${MODES.length + 1}. compare ━━\nDid the fix help, and did it break anything?\n`);
otelEval(['compare', join(folder, 'four-step'), join(folder, 'fixed')]);
