import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Score, score } from '../../evaluator/index.js';
import type { JudgedMetric, Row } from './labelled-rows.js';

const START_NS = 1_760_000_000_000_000_000n;

/** Writes the rows as traces with standard GenAI attributes and a dataset, and scores those as a user would. */
export async function scoreRows(metric: JudgedMetric, rows: Row[]): Promise<Score[]> {
  const folder = mkdtempSync(join(tmpdir(), 'otel-eval-quality-'));
  try {
    const [sources, dataset] = [join(folder, 'traces.jsonl'), join(folder, 'cases.jsonl')];
    const cases = rows.map(({ question, references }, index) => ({ id: `row-${index}`, question, references }));
    writeFileSync(sources, rows.map((row, index) => JSON.stringify(traceOf(row, index))).join('\n'));
    writeFileSync(dataset, cases.map((line) => JSON.stringify(line)).join('\n'));
    const { results } = await score({ sources, dataset, onWarning: () => {} });
    const scores = new Map(
      results.map((result) => [result.caseId, result.scores.find((found) => found.metric === metric)]),
    );
    return cases.map(({ id }) => {
      const found = scores.get(id);
      if (!found || found.status === 'error')
        throw new Error(`${id} got no ${metric} score. ${found?.explanation ?? ''}`);
      return found;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function traceOf({ question, answer, contexts }: Row, index: number): unknown {
  const span = (
    number: number,
    name: string,
    from: number,
    to: number,
    attributes: Record<string, unknown>,
  ): unknown => ({
    traceId: (index + 1).toString(16).padStart(32, '0'),
    spanId: String(number).padStart(16, '0'),
    parentSpanId: number === 1 ? undefined : '1'.padStart(16, '0'),
    name,
    startTimeUnixNano: String(START_NS + BigInt(from * 1e6)),
    endTimeUnixNano: String(START_NS + BigInt(to * 1e6)),
    attributes: Object.entries({ 'gen_ai.operation.name': name, ...attributes }).map(([key, value]) => ({
      key,
      value: { stringValue: typeof value === 'string' ? value : JSON.stringify(value) },
    })),
  });
  const messages = {
    'gen_ai.input.messages': [{ role: 'user', parts: [{ type: 'text', content: question }] }],
    'gen_ai.output.messages': [{ role: 'assistant', parts: [{ type: 'text', content: answer }] }],
  };
  const documents = contexts.map((content, rank) => ({ id: `document-${rank}`, content }));
  const spans = [
    span(1, 'invoke_agent', 0, 30, { ...messages, 'otel_eval.case.id': `row-${index}` }),
    ...(documents.length > 0 ? [span(2, 'retrieval', 1, 10, { 'gen_ai.retrieval.documents': documents })] : []),
    span(3, 'chat', 11, 29, messages),
  ];
  return { resourceSpans: [{ scopeSpans: [{ spans }] }] };
}
