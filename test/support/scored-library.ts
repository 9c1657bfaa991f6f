import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { otelEval, scratchFolder } from './command.js';
import { libraryFiles, SCORE_LIBRARY } from './library-traces.js';

/** Scores the library's traces once for a test file. Each call of what it returns gives a copy, scored into `out`. */
export function scoredLibrary() {
  let scored: string;
  beforeAll(async () => {
    scored = mkdtempSync(join(tmpdir(), 'otel-eval-'));
    for (const [name, content] of Object.entries(libraryFiles)) await writeFile(join(scored, name), content);
    expect(await otelEval(SCORE_LIBRARY, { cwd: scored })).toMatchObject({ status: 0 });
  });
  afterAll(() => rmSync(scored, { recursive: true }));
  return () => {
    const folder = scratchFolder();
    cpSync(scored, folder, { recursive: true });
    return folder;
  };
}
