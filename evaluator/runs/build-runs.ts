import { OWN } from '../spans/own-attributes.js';
import type { AttributeValue, Span } from '../spans/span.js';
import { type AttributeMapping, attributeNames } from './attribute-mapping.js';
import type { Document, Message, Run, Step, StepKind } from './run.js';

const KINDS = new Map<unknown, StepKind>([
  ['chat', 'llm'],
  ['text_completion', 'llm'],
  ['generate_content', 'llm'],
  ['llm', 'llm'],
  ['retrieval', 'retrieval'],
  ['rerank', 'rerank'],
  ['execute_tool', 'tool'],
  ['tool', 'tool'],
  ['invoke_agent', 'agent'],
  ['agent', 'agent'],
  ['invoke_workflow', 'chain'],
  ['chain', 'chain'],
]);

export function buildRuns(session: { sessionId: string; spans: Span[] }, mapping?: AttributeMapping): Run[] {
  const traces = new Map<string, Span[]>();
  for (const span of session.spans) {
    const spans = traces.get(span.traceId);
    if (spans) spans.push(span);
    else traces.set(span.traceId, [span]);
  }
  const runs: Run[] = [];
  for (const spans of traces.values()) {
    const steps = spans.flatMap((span) => toStep(span, mapping) ?? []);
    const first = steps[0];
    if (!first) continue;
    const last = steps.reduce((a, b) => (b.output !== null && (a.output === null || b.endNs > a.endNs) ? b : a));
    const caseId = spans.find((span) => OWN.caseId in span.attributes)?.attributes[OWN.caseId];
    runs.push({
      runId: `${first.traceId}-${first.spanId}`,
      sessionId: session.sessionId,
      traceIds: [first.traceId],
      history: runs.map(({ question, answer }) => ({ question, answer })),
      question: steps.find((step) => step.input !== null)?.input ?? null,
      answer: last.output,
      answerSpanId: steps.findLast((step) => step.output === last.output)?.spanId,
      steps,
      root: { traceId: first.traceId, spanId: first.spanId, startNs: first.startNs, endNs: first.endNs },
      startNs: first.startNs,
      durationMs: Number(last.endNs - first.startNs) / 1e6,
      usage: {
        inputTokens: steps.reduce((sum, step) => sum + (step.usage?.inputTokens ?? 0), 0),
        outputTokens: steps.reduce((sum, step) => sum + (step.usage?.outputTokens ?? 0), 0),
      },
      caseId: caseId === undefined ? undefined : String(caseId),
    });
  }
  return runs;
}

function toStep(span: Span, mapping?: AttributeMapping): Step | undefined {
  const { attributes, traceId, spanId, parentSpanId, name, startNs, endNs } = span;
  const kind = KINDS.get(attributes[OWN.stepKind] ?? attributes['gen_ai.operation.name']);
  if (!kind) return undefined;
  const text = (...names: string[]): string | null => {
    const value = names.map((key) => attributes[key]).find((found) => found !== undefined);
    return value === undefined ? null : typeof value === 'string' ? value : JSON.stringify(value);
  };
  const messages = list(attributes['gen_ai.input.messages'])?.map(toMessage);
  const reply = list(attributes['gen_ai.output.messages'])?.map(toMessage)[0];
  const documents = list(attributes['gen_ai.retrieval.documents'])?.map(
    (item): Document => ({ id: String(item.id), text: String(item.content ?? item.text ?? '') }),
  );
  return {
    traceId,
    spanId,
    parentSpanId,
    name,
    kind,
    startNs,
    endNs,
    durationMs: Number(endNs - startNs) / 1e6,
    input:
      messages?.at(-1)?.text ??
      text(...attributeNames(mapping?.input), OWN.input, 'gen_ai.retrieval.query.text', 'gen_ai.tool.call.arguments'),
    output:
      reply?.text ??
      documents?.map((document) => document.text).join('\n\n') ??
      text(...attributeNames(mapping?.output), OWN.output, 'gen_ai.tool.call.result'),
    messages,
    documents,
    toolName: text('gen_ai.tool.name') ?? undefined,
  };
}

function list(value: AttributeValue | undefined): Record<string, AttributeValue>[] | undefined {
  try {
    const parsed = typeof value === 'string' ? JSON.parse(value) : value;
    return Array.isArray(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

function toMessage(item: Record<string, AttributeValue>): Message {
  return { role: String(item.role), text: (list(item.parts) ?? []).map((part) => part.content ?? '').join('\n') };
}
