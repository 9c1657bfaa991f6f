import { trace } from '@opentelemetry/api';
import { JsonTraceSerializer } from '@opentelemetry/otlp-transformer';
import { expect, test } from 'vitest';
import { questions, questionsFile } from '../../examples/hr-assistant/handbook.js';
import { extractAnswer } from '../../examples/hr-assistant/steps/extract-answer.js';
import { rerank } from '../../examples/hr-assistant/steps/rerank.js';
import { retrieve } from '../../examples/hr-assistant/steps/retrieve.js';
import { rewrite } from '../../examples/hr-assistant/steps/rewrite.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { recordSpans } from '../support/tracing.js';
import { expectVerdicts } from './hr-verdicts.js';

const message = (role: string, content: string) => ({ role, parts: [{ type: 'text', content }] });
const asked = (...messages) => ({ 'gen_ai.input.messages': JSON.stringify(messages) });
const replied = (text) => ({ 'gen_ai.output.messages': JSON.stringify([message('assistant', text)]) });
const searched = (query) => ({ 'gen_ai.retrieval.query.text': query });
const found = (policies) => ({
  'gen_ai.retrieval.documents': JSON.stringify(policies.map(({ id, text, score }) => ({ id, content: text, score }))),
});

function span(name, operation, input, output, work) {
  const attributes = { 'gen_ai.operation.name': operation, ...input };
  return trace.getTracer('hr').startActiveSpan(name, { attributes }, (span) => {
    const result = work();
    span.setAttributes(output(result)).end();
    return result;
  });
}

/** The example's steps, traced by hand with the GenAI conventions alone. */
function ask(question: string, mode: string) {
  const inner = mode === 'black-box' ? (...args) => args.at(-1)() : span;
  span('hr-assistant', 'invoke_workflow', asked(message('user', question)), replied, () => {
    const query = inner('rewrite', 'chat', asked(message('user', question)), replied, () => rewrite(question));
    const candidates = inner('retrieve', 'retrieval', searched(query), found, () => retrieve(query));
    const kept = inner('rerank', 'rerank', searched(query), found, () =>
      rerank(query, candidates, mode === 'fixed' ? 4 : 2),
    );
    const prompt = asked(message('system', kept.map(({ text }) => text).join('\n\n')), message('user', query));
    return inner('answer', 'chat', prompt, replied, () => extractAnswer(query, kept));
  });
}

test.each(Object.keys(expectVerdicts))('traces from the plain SDK get the same verdicts: %s', async (mode) => {
  const spans = recordSpans({}, []);
  for (const { question } of questions) ask(question, mode);
  const traces = Buffer.from(JsonTraceSerializer.serializeRequest(spans));
  expect(traces.toString()).not.toContain('otel_eval');

  const cwd = scratchFolder({ 'traces.json': traces });
  const { status, stderr } = await otelEval(['score', 'traces.json', '--dataset', questionsFile, '--out', 'out'], {
    cwd,
  });
  expect(status, stderr).toBe(0);
  expectVerdicts[mode](readJsonLines(cwd, 'out/results.jsonl'));
});
