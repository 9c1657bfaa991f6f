import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { startCollect } from '../support/collecting.js';
import { otelEval, readJsonLines, repository, startProgram } from '../support/command.js';
import { pythonWith } from '../support/peers.js';

const peer = join(repository, 'test/stack/peers/python-sdk');
let python: string;

beforeAll(async () => {
  python = await pythonWith(join(peer, 'requirements.txt'));
});

test.each(['none', 'gzip'])(
  "Python's SDK exports to collect with compression %s, and the file scores",
  async (compression) => {
    const { url, cwd, stop } = await startCollect(['--token', 'open-sesame']);
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: url,
      OTEL_EXPORTER_OTLP_COMPRESSION: compression,
      OTEL_EXPORTER_OTLP_HEADERS: 'Authorization=Bearer%20open-sesame',
    };
    expect(await startProgram(python, [join(peer, 'app.py')], { env }).finished).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect((await stop()).stderr).toContain('Collected 2 spans and 2 log records.');

    expect((await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd })).status).toBe(0);
    expect(readJsonLines(cwd, 'out/results.jsonl').sort((a, b) => a.question.localeCompare(b.question))).toMatchObject([
      { question: 'May I bring a dog?', answer: 'Yes, on a lead.' },
      { question: 'When is the last ferry to Åland?', answer: 'It leaves at 23:15.', usage: { inputTokens: 12 } },
    ]);
  },
);
