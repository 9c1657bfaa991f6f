import { expect, it } from 'vitest';
import { readJson, readJsonLines } from '../support/command.js';
import { dataPath, scoreFile } from './data.js';

const LEAST_SHARE = 0.95;

/** For each thing that the manifest expects of a trace: what was found instead, or undefined where it was found. */
function check(expected, run): Record<string, unknown> {
  const tools = run?.steps.flatMap((step) => step.toolName ?? []) ?? [];
  const checks = {
    questionContains: [run?.question?.includes(expected.questionContains), run?.question],
    answerContains: [run?.answer?.includes(expected.answerContains), run?.answer],
    tools: [
      expected.tools?.every((tool) => tools.includes(tool)) && tools.every((tool) => expected.tools.includes(tool)),
      tools,
    ],
    sessionId: [run?.sessionId === expected.sessionId, run?.sessionId],
  };
  const stated = Object.entries(checks).filter(([key]) => key in expected);
  return Object.fromEntries(stated.map(([key, [met, found]]) => [key, met ? undefined : (found ?? null)]));
}

it('finds the question, answer, tools and session that the manifest expects of real traces', async () => {
  const misses: string[] = [];
  let total = 0;
  for (const { file, expect: expectations } of readJson(dataPath('traces/manifest.json'))) {
    const { status, stderr, out } = await scoreFile(dataPath('traces', file));
    expect(status, `${file}: ${stderr}`).toBe(file.startsWith('none/') ? 2 : 0);
    const runs = status === 0 ? readJsonLines(out, 'results.jsonl') : [];
    for (const expected of expectations) {
      const run = runs.find(({ traceIds }) => traceIds.includes(expected.traceId));
      for (const [key, found] of Object.entries(check(expected, run))) {
        total += 1;
        if (found !== undefined)
          misses.push(`${file} ${key}: ${JSON.stringify(expected[key])}, found ${JSON.stringify(found)}`);
      }
    }
  }
  console.log([`${total - misses.length} of ${total} expectations met`, ...misses].join('\n'));
  expect(1 - misses.length / total).toBeGreaterThanOrEqual(LEAST_SHARE);
}, 600_000);
