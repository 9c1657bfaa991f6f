import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { score } from '../../evaluator/experiments/score/score.js';
import { startViewer } from '../../evaluator/viewer/server/start-viewer.js';
import { scratchFolder, startOtelEval } from './command.js';
import { CASES, jsonLines, LIBRARY, otlpLine, ragTrace, threeRuns } from './rag-traces.js';

/** A working folder with a dataset, and a way to score spans into its results folder. */
export function project(cases: object[] = Object.values(CASES)) {
  const folder = scratchFolder({ 'cases.jsonl': jsonLines(cases), 'results/.keep': '' });
  const [dataset, results] = [join(folder, 'cases.jsonl'), join(folder, 'results')];
  function scoreAs(name: string, spans = threeRuns(), options = {}) {
    const sources = join(folder, 'traces.jsonl');
    writeFileSync(sources, otlpLine(spans));
    return score({ sources, dataset, out: join(results, name), onWarning() {}, ...options });
  }
  return { folder, dataset, results, scoreAs };
}

/** Against `threeRuns`, the fines are fixed and the rooms regressed. */
export const laterRuns = () => [
  ...ragTrace({ trace: 'd', question: CASES.hours.question, kept: [LIBRARY.hours] }),
  ...ragTrace({ trace: 'e', question: CASES.fines.question, kept: [LIBRARY.fines], from: 1000 }),
  ...ragTrace({ trace: 'f', question: CASES.rooms.question, kept: [LIBRARY.hours], from: 2000 }),
];

/** A viewer that lasts for one test, with the calls that its page makes. */
export async function serve(settings) {
  const warnings: string[] = [];
  const { url, stop } = await startViewer({ port: 0, warn: (message) => warnings.push(message), ...settings });
  onTestFinished(stop);
  const reply = async (response: Response) => ({ status: response.status, body: await response.json() });
  return {
    url,
    warnings,
    get: (name: string, parameters = {}) => fetch(`${url}api/${name}?${new URLSearchParams(parameters)}`).then(reply),
    post: (name: string, body: unknown) =>
      fetch(`${url}api/${name}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
      }).then(reply),
  };
}

export const dataOf = (html: string) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)?.[1] ?? '');

/** The built command, on a free port, until the test ends. */
export async function startView(cwd: string, ...args: string[]) {
  const program = startOtelEval(['view', '--port', '0', ...args], { cwd });
  onTestFinished(() => void program.child.kill());
  await Promise.race([
    once(program.child.stdout, 'data'),
    program.finished.then(({ status, stderr }) => status && Promise.reject(new Error(stderr))),
  ]);
  return { ...program, url: program.output.stdout.trim() };
}
